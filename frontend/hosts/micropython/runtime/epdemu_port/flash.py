"""The board's file system: this run's private folder, laid over the project's, which is only read.

So a script finds its own files at the root, and nothing that it writes or removes outlives the run.
"""
import errno

from . import guest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

_os = guest.built_in("os")
_FOLDER = 0x4000
_REMOVED = ".epdemu-removed"  # ends the name of an empty file that hides one of the project's
_BLOCK, _BLOCKS = 4096, 352

# Takes this computer's own paths.
host = _os.VfsPosix()


def _exists(path: str) -> bool:
    try:
        host.stat(path)
    except OSError:
        return False
    return True


class Flash:
    """A file system as MicroPython mounts them."""

    def __init__(self, project: str) -> None:
        self._project, self._private, self._folder = project, str(guest.files()), ""

    def _whole(self, path: str) -> str:
        """From the root, with no way out of it. The root itself is empty."""
        names: "list[str]" = []
        for name in (path if path.startswith("/") else self._folder + "/" + path).split("/"):
            if name == "..":
                names = names[:-1]
            elif name not in ("", "."):
                names.append("/" + name)
        return "".join(names)

    def _find(self, whole: str) -> str:
        private, part = self._private + whole, whole
        while part and not _exists(self._private + part + _REMOVED):
            part = part[:part.rfind("/")]
        return private if part or _exists(private) else self._project + whole

    def _make_way(self, whole: str) -> str:
        """Its private path, with the folders that so far only the project has."""
        parent = whole[:max(whole.rfind("/"), 0)]
        host.stat(self._find(parent))
        if not _exists(self._private + parent):
            host.mkdir(self._make_way(parent))
        return self._private + whole

    def _copy(self, source: str, whole: str) -> None:
        with host.open(source, "rb") as original, host.open(self._make_way(whole), "wb") as copy:
            copy.write(original.read())

    def mount(self, read_only: bool, make: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def stat(self, path: str) -> "Any":
        return host.stat(self._find(self._whole(path)))

    def statvfs(self, path: str) -> "tuple[int, ...]":
        return _BLOCK, _BLOCK, _BLOCKS, _BLOCKS // 2, _BLOCKS // 2, 0, 0, 0, 0, 255

    def getcwd(self) -> str:
        return self._folder or "/"

    def chdir(self, path: str) -> None:
        if not self.stat(path)[0] & _FOLDER:
            raise OSError(errno.ENOENT)
        self._folder = self._whole(path)

    def ilistdir(self, path: str) -> "Iterator[tuple[str, int, int, int]]":
        whole, entries = self._whole(path), {}
        self.stat(path)
        for root in self._project, self._private:
            for entry in host.ilistdir(root + whole) if _exists(root + whole) else ():
                found = self._find(whole + "/" + entry[0])
                if not entry[0].endswith(_REMOVED) and _exists(found):
                    status = host.stat(found)
                    entries[entry[0]] = entry[0], status[0] & 0xf000, 0, status[6]
        return iter(sorted(entries.values()))

    def open(self, path: str, mode: str) -> "Any":
        whole = self._whole(path)
        found = self._find(whole)
        if "r" in mode and "+" not in mode:
            return host.open(found, mode)
        if "w" not in mode and found != self._private + whole and _exists(found):
            self._copy(found, whole)
        return host.open(self._make_way(whole), mode)

    def mkdir(self, path: str) -> None:
        if _exists(self._find(self._whole(path))):
            raise OSError(errno.EEXIST)
        host.mkdir(self._make_way(self._whole(path)))

    def remove(self, path: str) -> None:
        whole, is_folder = self._whole(path), self.stat(path)[0] & _FOLDER
        if not whole or (is_folder and list(self.ilistdir(path))):
            raise OSError(errno.EACCES)
        private = self._make_way(whole)
        if is_folder and _exists(private):
            for entry in list(host.ilistdir(private)):
                host.remove(private + "/" + entry[0])
            host.rmdir(private)
        elif _exists(private):
            host.remove(private)
        if _exists(self._project + whole):
            host.open(private + _REMOVED, "w").close()

    rmdir = remove

    def rename(self, old: str, new: str) -> None:
        if self._whole(old) == self._whole(new):
            return
        if self.stat(old)[0] & _FOLDER:
            if self._whole(new).startswith(self._whole(old) + "/"):
                raise OSError(errno.EINVAL)
            self.mkdir(new)
            for entry in self.ilistdir(old):
                self.rename(old + "/" + entry[0], new + "/" + entry[0])
        else:
            self._copy(self._find(self._whole(old)), self._whole(new))
        self.remove(old)


class SDCard:
    """A card's files are those in the folder where it is mounted."""

    def __init__(self, *arguments: object, **settings: object) -> None:
        pass

    deinit = __init__


def mount(device: object, path: str, **settings: object) -> None:
    try:
        _os.mkdir(path)
    except OSError:
        pass


def install(project: str) -> None:
    _os.umount("/")
    _os.mount(Flash(project), "/")
    _os.chdir("/")
