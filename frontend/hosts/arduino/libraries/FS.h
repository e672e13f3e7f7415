/* Files, as Espressif's cores have them. Every file system is the board's one folder of files. */
#ifndef EPDEMU_FS_H
#define EPDEMU_FS_H

#include <Arduino.h>
#include <guest_paths.h>
#include <time.h>

#ifndef EPDEMU_LAYER
#include <memory> /* sketches rely on it */
#endif

#define FILE_READ "r"
#define FILE_APPEND "a"
#ifdef ESP32
#define FILE_WRITE "w"
#else
#define FILE_WRITE "a+"
#endif

namespace fs {

enum SeekMode { SeekSet, SeekCur, SeekEnd };

/* Copies share the open file. */
class File : public Stream {
  public:
    File();
    File(const String &path, const char *mode, int manner);
    File(const File &other);
    File &operator=(const File &other);
    ~File() override;
    operator bool() const;
    void close();

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    void flush() override;
    int available() override;
    int read() override;
    int peek() override;
    size_t read(void *bytes, size_t room);
    using Stream::readBytes;
    size_t readBytes(char *bytes, size_t room) override;

    bool seek(uint32_t offset, SeekMode from = SeekSet);
    size_t position() const;
    size_t size() const;
    const char *name() const;
    const char *path() const;
    const char *fullName() const;
    EPDEMU_GIVES(time_t, getLastWrite, 0)
    EPDEMU_GIVES(time_t, getCreationTime, 0)
    EPDEMU_IGNORED(setBufferSize)

    bool isDirectory() const;
    bool isFile() const;
    File openNextFile(const char *mode = FILE_READ);
    String getNextFileName(bool *is_folder = nullptr);
    void rewindDirectory();

  private:
    void release();

    struct opened;
    opened *shared = nullptr;
};

/* The ESP8266's way to list a folder. */
class Dir {
  public:
    Dir(const File &listed = File()) : folder(listed) {
    }

    bool next() {
        return entry = folder.openNextFile();
    }

    String fileName() const {
        return entry.name();
    }

    size_t fileSize() const {
        return entry.size();
    }

    bool isDirectory() const {
        return entry.isDirectory();
    }

    bool isFile() const {
        return entry.isFile();
    }

    File openFile(const char *mode) const {
        return {entry.path(), mode, 0};
    }

  private:
    File folder, entry;
};

struct FSInfo {
    size_t totalBytes, usedBytes, blockSize, pageSize, maxOpenFiles, maxPathLength;
};

class FS {
  public:
    /* `manner` is as for guest_path_of. */
    constexpr FS(const char *mount_point, int manner) : base(mount_point), paths(manner) {
    }

    template <class... Any> bool begin(const Any &...) {
        return mount();
    }

    EPDEMU_IGNORED(end, setConfig)
    bool format();
    size_t totalBytes();
    size_t usedBytes();
    size_t freeBytes();
    bool info(FSInfo &sizes);

    File open(const String &path, const char *mode = FILE_READ, bool makes_folders = false);
    Dir openDir(const String &path);
    bool exists(const String &path);
    bool remove(const String &path);
    bool rename(const String &from, const String &to);
    bool mkdir(const String &path);
    bool rmdir(const String &path);

  private:
    bool mount();
    guest_path locate(const String &path) const;

    const char *base;
    int paths;
};

} // namespace fs

#ifndef FS_NO_GLOBALS
using fs::File;
using fs::FS;
using fs::SeekCur;
using fs::SeekEnd;
using fs::SeekMode;
using fs::SeekSet;
#ifdef ESP8266
using fs::Dir;
using fs::FSInfo;
#endif
#endif

#ifdef ESP8266
#include "SPIFFS.h"
#endif

#endif
