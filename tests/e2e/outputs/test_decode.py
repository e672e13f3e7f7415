"""epdemu decode."""


def decode(epdemu, text, *options):
    return epdemu("decode", "-", *options, input=text).stdout


def test_times_names_and_fields(epdemu):
    listing = decode(epdemu, "chip ssd1680\ndelay 1s\nC 04 41 a8 32\nC 44 01 10\nC 22 c0\nC 20\n")
    assert "1.000000 s       3  C 04 41 a8 32" in listing
    assert "Source driving voltage: VSH1 15 V, VSH2 5 V, VSL -15 V" in listing
    assert "bytes 1 to 16 (pixels 8 to 135)" in listing
    assert "Master activation: clock on, analog on\n" in listing


def test_ram_data_is_folded(epdemu):
    text = f"chip ssd1680\nC 24 ff*4000 {bytes(range(100)).hex(' ')}\n"
    assert "ff*4000 00 01 02 ...   Write RAM (black/white): 4100 bytes" in decode(epdemu, text)
    assert "60 61" not in decode(epdemu, text) and "60 61" in decode(epdemu, text, "--all")


def test_reads_and_ignored_commands(epdemu):
    listing = decode(epdemu, "chip ssd1680\nC 2f\nread 1\nC 10 01\nC 12\n")
    assert "Emulated answer" in listing and "(ignored: the chip is asleep)" in listing


def test_other_traffic_is_listed_raw(epdemu):
    listing = decode(epdemu, "C ae\nC d5 80\nC a8 3f\nC af\n")
    assert "not SSD16xx e-paper traffic" in listing and "C d5 80\n" in listing
