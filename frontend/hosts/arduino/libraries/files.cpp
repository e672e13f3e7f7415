/* This uses the calls that end in "at", as the others reach only what ESP-IDF has mounted. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "FS.h"

#ifdef ESP32
#include <esp_vfs.h>
#endif

namespace fs {

static const size_t FREE_BYTES = 1 << 20;

struct File::opened {
    String path;
    int manner;
    FILE *stream; /* null for a folder, and after closing */
    bool is_folder;
    int next_entry = 0, users = 1;
};

File::File() {
    _timeout = 0;
}

File::File(const String &path, const char *mode, int manner) : File() {
    bool creates = *mode != 'r', both = strchr(mode, '+');
    guest_path real = guest_path_of(path.c_str(), creates ? manner : manner & GUEST_PATH_ANY_CASE);
    int flags = (both      ? O_RDWR
                 : creates ? O_WRONLY
                           : O_RDONLY) |
                (creates ? O_CREAT : 0) | (*mode == 'w' ? O_TRUNC : 0) |
                (*mode == 'a' ? O_APPEND : 0);
    int file = openat(AT_FDCWD, real.text, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
    struct stat status {};
    if (file < 0 || fstat(file, &status) != 0)
        return;
    bool is_folder = S_ISDIR(status.st_mode);
    shared = new opened{path, manner, is_folder ? nullptr : fdopen(file, mode), is_folder};
    if (!shared->stream)
        ::close(file);
    else if (*mode == 'a')
        seek(0, SeekEnd);
}

File::File(const File &other) : File() {
    *this = other;
}

File &File::operator=(const File &other) {
    if (this == &other || shared == other.shared)
        return *this;
    release();
    shared = other.shared;
    if (shared)
        shared->users++;
    return *this;
}

File::~File() {
    release();
}

// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks): the other users still have it
void File::release() {
    if (shared && !--shared->users) {
        close();
        delete shared;
    }
    shared = nullptr;
}
// NOLINTEND(clang-analyzer-cplusplus.NewDeleteLeaks)

File::operator bool() const {
    return isFile() || isDirectory();
}

void File::close() {
    if (isFile())
        fclose(shared->stream);
    if (shared) {
        shared->stream = nullptr;
        shared->is_folder = false;
    }
}

size_t File::write(uint8_t value) {
    return write(&value, 1);
}

size_t File::write(const uint8_t *bytes, size_t count) {
    return isFile() ? fwrite(bytes, 1, count, shared->stream) : 0;
}

void File::flush() {
    if (isFile())
        fflush(shared->stream);
}

int File::available() {
    return static_cast<int>(size() - min(position(), size()));
}

int File::read() {
    return isFile() ? getc(shared->stream) : -1;
}

int File::peek() {
    return isFile() ? ungetc(read(), shared->stream) : -1;
}

size_t File::read(void *bytes, size_t room) {
    return isFile() ? fread(bytes, 1, room, shared->stream) : 0;
}

size_t File::readBytes(char *bytes, size_t room) {
    return read(bytes, room);
}

bool File::seek(uint32_t offset, SeekMode from) {
    return isFile() && fseek(shared->stream, static_cast<int32_t>(offset), from) == 0;
}

size_t File::position() const {
    return isFile() ? ftell(shared->stream) : 0;
}

/* What is written may still be in the stream's buffer. */
size_t File::size() const {
    struct stat status {};
    if (!isFile() || fstat(fileno(shared->stream), &status) != 0)
        return 0;
    bool writes = (fcntl(fileno(shared->stream), F_GETFL) & O_ACCMODE) != O_RDONLY;
    return max(static_cast<size_t>(status.st_size), writes ? position() : 0);
}

const char *File::name() const {
    const char *slash = strrchr(path(), '/');
    return slash ? slash + 1 : path();
}

const char *File::path() const {
    return shared ? shared->path.c_str() : "";
}

const char *File::fullName() const {
    return path();
}

bool File::isDirectory() const {
    return shared && shared->is_folder;
}

bool File::isFile() const {
    return shared && shared->stream;
}

File File::openNextFile(const char *mode) {
    char entry[256];
    if (!isDirectory() || !guest_folder_entry(guest_path_of(path(), shared->manner).text,
                                              shared->next_entry++, entry))
        return {};
    return {shared->path + (shared->path.endsWith("/") ? "" : "/") + entry, mode, shared->manner};
}

String File::getNextFileName(bool *is_folder) {
    File next = openNextFile();
    if (is_folder)
        *is_folder = next.isDirectory();
    return next.path();
}

void File::rewindDirectory() {
    if (shared)
        shared->next_entry = 0;
}

bool FS::mount() {
#ifdef ESP32
    epdemu_mount(base, paths);
#endif
    return base != nullptr;
}

guest_path FS::locate(const String &path) const {
    return guest_path_of(path.c_str(), paths & GUEST_PATH_ANY_CASE);
}

bool FS::format() {
    guest_files_erase();
    return true;
}

size_t FS::totalBytes() {
    return usedBytes() + freeBytes();
}

size_t FS::usedBytes() {
    return guest_files_size();
}

size_t FS::freeBytes() {
    return FREE_BYTES;
}

bool FS::info(FSInfo &sizes) {
    sizes = {totalBytes(), usedBytes(), 4096, 256, 5, 32};
    return true;
}

File FS::open(const String &path, const char *mode, bool makes_folders) {
    return {path, mode, paths | (makes_folders ? GUEST_PATH_MAKES_FOLDERS : 0)};
}

Dir FS::openDir(const String &path) {
    return open(path);
}

bool FS::exists(const String &path) {
    return open(path);
}

bool FS::remove(const String &path) {
    return unlinkat(AT_FDCWD, locate(path).text, 0) == 0;
}

bool FS::rename(const String &from, const String &to) {
    return renameat(AT_FDCWD, locate(from).text, AT_FDCWD, guest_path_of(to.c_str(), paths).text) ==
           0;
}

bool FS::mkdir(const String &path) {
    mkdirat(AT_FDCWD, guest_path_of(path.c_str(), paths | GUEST_PATH_MAKES_FOLDERS).text, S_IRWXU);
    return open(path).isDirectory();
}

bool FS::rmdir(const String &path) {
    return strspn(path.c_str(), "/.") < path.length() &&
           unlinkat(AT_FDCWD, locate(path).text, AT_REMOVEDIR) == 0;
}

} // namespace fs
