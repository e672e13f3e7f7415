// Peripherals for Renode, which compiles this file as it loads it: the panel, over the calls of
// epdemu_guest.h, and the STM32's clock tree, from which the SPI rate comes.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.IRQControllers;
using Antmicro.Renode.Peripherals.SPI;
using Antmicro.Renode.Peripherals.Timers;
using Antmicro.Renode.Peripherals.UART;
using Antmicro.Renode.Time;

namespace Antmicro.Renode.Peripherals.Epdemu {
static class Guest {
    public const int Low = 3, High = 4;
    const string Library = "epdemu-guest.so";

    [DllImport(Library)]
    public static extern ulong guest_now();
    [DllImport(Library)]
    public static extern void guest_pass(ulong duration);
    [DllImport(Library)]
    public static extern void guest_drive(int pin, int drive);
    [DllImport(Library)]
    public static extern byte guest_peek(int pin);
    [DllImport(Library)]
    public static extern void guest_spi(int clock, int data, uint hertz, int mode, byte lsbFirst,
                                        ref byte sent, out byte received, UIntPtr count);
    [DllImport(Library)]
    public static extern void guest_console_write(ref byte bytes, UIntPtr count);
}

// Goes on an SPI controller. Its inputs are 0 CS#, 1 D/C#, 2 RES# and 3 power, and for bit-banged
// SPI 4 SCL and 5 SDA. Its output is BUSY.
public class Panel : ISPIPeripheral, IGPIOReceiver {
    const int Select = 0, DataCommand = 1, ResetInput = 2, Clock = 4, Data = 5, BusyWire = 6;
    const int NoChange = 4, TicksPerSecond = 1000;

    readonly IMachine machine;
    readonly LimitTimer ticker;
    readonly int[] pins; // the board's numbers for the inputs, and then for BUSY
    readonly Stm32Clocks clocks;
    readonly uint busClock;
    readonly object turn = new object();
    readonly Dictionary<IPeripheral, uint[]> settings = new Dictionary<IPeripheral, uint[]>();
    IPeripheral controller; // the last that the firmware wrote to
    BaseCPU processor;
    ulong stalledUntil;
    int bytesSinceCommand;
    bool sendsData;

    public GPIO Busy { get; } = new GPIO();

    // An STM32's SPI divides its bus's clock: that of `clocks`, or else `busClock`.
    public Panel(IMachine machine, uint busClock = 8000000, Stm32Clocks clocks = null) {
        string numbers = Environment.GetEnvironmentVariable("EPDEMU_PINS");
        if (numbers == null)
            throw new ConstructionException("The panel works only under `epdemu run`");
        this.machine = machine;
        this.busClock = busClock;
        this.clocks = clocks;
        pins = numbers.Split(' ').Select(int.Parse).ToArray();
        ticker = new LimitTimer(machine.ClockSource, TicksPerSecond, this, "tick", 1, enabled: true,
                                eventEnabled: true, autoUpdate: true);
        ticker.LimitReached += () => InStep(FeedBusy);
        machine.StateChanged += (sender, change) => Connect();
    }

    // The rest of the machine is there by the time that it starts.
    void Connect() {
        if (processor != null)
            return;
        processor = machine.SystemBus.GetCPUs().OfType<BaseCPU>().FirstOrDefault();
        foreach (var port in machine.GetPeripheralsOfType<IUART>())
            port.CharReceived += letter =>
                InStep(() => Guest.guest_console_write(ref letter, (UIntPtr)1));
        foreach (var parent in machine.GetParentPeripherals(this).OfType<IBusPeripheral>())
            WatchSettings(parent);
    }

    // Renode's controllers forget their rate and mode, so the writes that set them are noted here.
    void WatchSettings(IBusPeripheral parent) {
        const long nrfFrequency = 0x524, nrfConfiguration = 0x554;
        var kept = settings[parent] = new uint[2];
        Action<uint, long> note = (value, offset) => {
            controller = parent;
            if (offset == (parent is NRF52840_SPI ? nrfConfiguration : 0))
                kept[0] = value;
            if (offset == nrfFrequency)
                kept[1] = value;
        };
        machine.SystemBus.SetHookBeforePeripheralWrite<uint>(parent, (value, offset) => {
            note(value, offset);
            return value;
        });
        machine.SystemBus.SetHookBeforePeripheralWrite<ushort>(parent, (value, offset) => {
            note(value, offset);
            return value;
        });
    }

    void ReadFormat(out uint hertz, out int mode, out bool lsbFirst) {
        uint control = controller == null ? 0 : settings[controller][0];
        hertz = 4000000;
        mode = 0;
        lsbFirst = false;
        if (controller is STM32SPI) {
            hertz = (clocks == null ? busClock : clocks.ClockOf(controller)) >>
                    (int)((control >> 3 & 7) + 1);
            mode = (int)(control & 3);
            lsbFirst = (control & 0x80) != 0;
        } else if (controller is NRF52840_SPI) {
            // A fraction of 16 MHz, but for the two codes of SPIM3's higher rates.
            uint code = settings[controller][1] == 0 ? 0x04000000 : settings[controller][1];
            hertz = code == 0x0a000000   ? 16000000
                    : code == 0x14000000 ? 32000000
                                         : (uint)(code * 16000000UL >> 32);
            mode = (int)(control >> 1 & 3);
            lsbFirst = (control & 1) != 0;
        }
    }

    // Brings the board's clock up to Renode's, acts, and stalls the processor for the time that the
    // action took, since Renode's own SPI takes none.
    void InStep(Action action) {
        ICPU running;
        bool onProcessor = machine.SystemBus.TryGetCurrentCPU(out running);
        if (onProcessor)
            running.SyncTime();
        ulong now = machine.ElapsedVirtualTime.TimeElapsed.TotalNanoseconds;
        lock (turn) {
            if (now > Guest.guest_now())
                Guest.guest_pass(now - Guest.guest_now());
            action();
            stalledUntil = Math.Max(stalledUntil, now);
            if (processor == null || Guest.guest_now() < stalledUntil + 1000)
                return;
            ulong microseconds = (Guest.guest_now() - stalledUntil) / 1000;
            stalledUntil += microseconds * 1000;
            processor.SkipTime(TimeInterval.FromMicroseconds(microseconds));
        }
        if (onProcessor)
            (running as TranslationCPU)?.RequestReturn();
    }

    void FeedBusy() {
        Busy.Set(Guest.guest_peek(pins[BusyWire]) != 0);
    }

    // A command, or its first parameters, can raise BUSY at once; the rest of a frame cannot.
    void AfterByte() {
        bytesSinceCommand = sendsData ? bytesSinceCommand + 1 : 0;
        if (bytesSinceCommand < NoChange)
            FeedBusy();
    }

    public void OnGPIO(int number, bool value) {
        if (number < 0 || number > Data)
            return;
        InStep(() => {
            Guest.guest_drive(pins[number], value ? Guest.High : Guest.Low);
            if (number == DataCommand)
                sendsData = value;
            if (number == ResetInput || (number == Clock && !sendsData) ||
                (number == Select && value && bytesSinceCommand < NoChange))
                FeedBusy();
            if (number == Clock && value)
                bytesSinceCommand = sendsData ? bytesSinceCommand + 1 : 0;
        });
    }

    public byte Transmit(byte data) {
        byte answer = 0;
        InStep(() => {
            uint hertz;
            int mode;
            bool lsbFirst;
            ReadFormat(out hertz, out mode, out lsbFirst);
            Guest.guest_spi(pins[Clock], pins[Data], hertz, mode, (byte)(lsbFirst ? 1 : 0),
                            ref data, out answer, (UIntPtr)1);
            AfterByte();
        });
        return answer;
    }

    public void FinishTransmission() {
    }

    // The panel outlives a reset of the processor, whose ports forget BUSY's level.
    public void Reset() {
        Busy.Unset();
    }
}

// The RCC of an STM32F1 or F4. Oscillators are ready at once, and the rates that it is set to are
// given to the processor, SysTick and the timers.
public class Stm32Clocks : IDoubleWordPeripheral, IKnownSize {
    const long Control = 0, FirstFastBusAddress = 0x40010000;

    readonly IMachine machine;
    readonly bool isF4;
    readonly uint crystal;
    readonly Dictionary<long, uint> registers = new Dictionary<long, uint>();

    public long Size => 0x400;
    long Configuration => isF4 ? 8 : 4;

    // With no `crystal`, an F4's is taken to give its PLL 1 MHz, or else to be 8 MHz.
    public Stm32Clocks(IMachine machine, bool isF4, uint crystal = 0) {
        this.machine = machine;
        this.isF4 = isF4;
        this.crystal = crystal;
        Reset();
    }

    public void Reset() {
        registers.Clear();
        registers[Control] = 0x81;
        if (isF4)
            registers[4] = 0x24003010;
        Apply();
    }

    uint Stored(long offset) {
        uint value;
        return registers.TryGetValue(offset, out value) ? value : 0;
    }

    // Each oscillator's ready flag is the bit above the one that turns it on.
    public uint ReadDoubleWord(long offset) {
        long backup = isF4 ? 0x70 : 0x20;
        uint value = Stored(offset);
        uint switches = offset == Control                          ? 0x15010001u
                        : offset == backup || offset == backup + 4 ? 1u
                                                                   : 0;
        if (offset == Configuration)
            return value & ~0xcu | (value & 3) << 2;
        return value & ~(switches << 1) | (value & switches) << 1;
    }

    public void WriteDoubleWord(long offset, uint value) {
        registers[offset] = value;
        if (offset == Configuration)
            Apply();
    }

    uint SystemClock() {
        uint setting = Stored(Configuration), pll = Stored(4), inputDivider = Math.Max(pll & 63, 1);
        uint inner = isF4 ? 16000000u : 8000000u;
        uint outer = crystal != 0               ? crystal
                     : isF4 && inputDivider > 8 ? inputDivider * 1000000
                                                : 8000000;
        if ((setting & 3) < 2)
            return (setting & 3) == 0 ? inner : outer;
        if (isF4)
            return (uint)((ulong)((pll >> 22 & 1) != 0 ? outer : inner) * (pll >> 6 & 511) /
                          inputDivider / (2 * (pll >> 16 & 3) + 2));
        uint input = (setting >> 16 & 1) == 0 ? inner / 2 : outer >> (int)(setting >> 17 & 1);
        return input * Math.Min((setting >> 18 & 15) + 2, 16);
    }

    uint CoreClock() {
        int code = (int)(Stored(Configuration) >> 4 & 15);
        return Math.Max(SystemClock() >> (code < 8 ? 0 : code < 12 ? code - 7 : code - 6), 1);
    }

    public uint ClockOf(IPeripheral peripheral) {
        bool isFast = machine.SystemBus.GetRegistrationPoints((IBusPeripheral)peripheral)
                          .First()
                          .Range.StartAddress >= FirstFastBusAddress;
        int code = (int)(Stored(Configuration) >> (isF4 ? 10 : 8) + (isFast ? 3 : 0) & 7);
        return CoreClock() >> Math.Max(code - 3, 0);
    }

    // An instruction is taken to need two cycles.
    void Apply() {
        foreach (var interrupts in machine.GetPeripheralsOfType<NVIC>())
            interrupts.Frequency = CoreClock();
        foreach (var timer in machine.GetPeripheralsOfType<STM32_Timer>())
            timer.Frequency = Math.Max(Math.Min(2 * ClockOf(timer), CoreClock()), 1);
        foreach (var processor in machine.SystemBus.GetCPUs().OfType<BaseCPU>())
            processor.PerformanceInMips = Math.Max(CoreClock() / 2000000, 1);
    }
}

public static class EpdemuCommands {
    // Returns only if the machine stops by itself, as it does after an abort.
    public static void RunWithEpdemu(this Emulation emulation) {
        const int pausedLooksThatMeanAnEnd = 6;
        var machine =
            emulation.Machines.FirstOrDefault(each => each.GetPeripheralsOfType<Panel>().Any());
        if (machine == null)
            throw new RecoverableException("No machine has an Epdemu.Panel");
        emulation.MasterTimeSource.AdvanceImmediately = true;
        emulation.StartAll();
        for (int looks = 0; looks < pausedLooksThatMeanAnEnd; Thread.Sleep(500))
            looks = machine.IsPaused ? looks + 1 : 0;
        throw new RecoverableException("The processor has stopped");
    }
}
}
