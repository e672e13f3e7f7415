"""Runs the drivers that epdemu writes, as their own headings say to."""
import os
import subprocess
import sys
import types

WARNINGS = ["-std=c99", "-Wall", "-Wextra", "-Wshadow", "-pedantic", "-Werror"]


def run(*words, **keywords):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=300,
                          stdin=subprocess.DEVNULL, **keywords)
    assert done.returncode == 0, f"{words}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}"
    return done


def compile_c(build, sources, program, *flags):
    library = build / "libepdemu.a"
    sanitized = b"__asan_" in library.read_bytes()
    run(os.environ.get("CC", "cc"), *WARNINGS, *flags, f"-I{build}/include", *sources, library,
        *["-fsanitize=address,undefined"] * sanitized, "-lcjson", "-lm", "-o", program)


def run_driver(build, source, panel, image, *options):
    """Runs the example of a .c, .py or .ino on `panel`. It must raise no error."""
    outcome = ["--panel", panel, "--image", image, *options]
    if source.suffix == ".c":
        program = source.with_suffix("")
        compile_c(build, [source], program)
        return run(build / "epdemu", "run", "--no-devices", "--fast", *outcome, "--", program)
    if source.suffix == ".ino":
        return run(build / "epdemu", "arduino", source, *outcome)
    return run(build / "epdemu", "run", source, *outcome)


def trace_of_python(source, call=lambda names: names["example"]()):
    """The traffic of a MicroPython driver, run by this interpreter on a board that only records."""
    lines, levels = [], {}

    class Pin:
        IN, OUT = 0, 1

        def __init__(self, number, mode=IN, value=0):
            self.number = number
            levels[number] = value

        def value(self, level=None):
            if level is None:
                lines.append("wait")
            elif self.number == 12:
                lines.append("reset high" if level else "reset low")
            levels[self.number] = level
            return 0

    class SPI:
        def __init__(self, *_, **__):
            pass

        def write(self, data):
            assert levels[9] == 0, "CS# is high"
            lines.append(("D " if levels[8] else "C ") + data.hex(" "))

    modules = {"machine": types.SimpleNamespace(Pin=Pin, SPI=SPI),
               "time": types.SimpleNamespace(sleep_ms=lambda ms: lines.append(f"delay {ms}ms"))}
    real_time = sys.modules["time"]
    sys.modules.update(modules)
    names = {"__name__": "driver"}
    try:
        exec(compile(source.read_text(), source.name, "exec"), names)
    finally:
        sys.modules["time"] = real_time
        del sys.modules["machine"]
    call(names)
    return "\n".join(lines) + "\n"
