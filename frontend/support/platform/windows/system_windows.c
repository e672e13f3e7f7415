#define WIN32_LEAN_AND_MEAN
#include <direct.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

#include "support/platform/system.h"
#include "support/platform/wall_clock.h"

static UINT console_code_page;

static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(console_code_page);
}

void system_prepare_program(void) {
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    /* A character of several bytes must reach the console in one write. */
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    if (system_terminal(stdout).is_terminal)
        setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
    console_code_page = GetConsoleOutputCP();
    if (console_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
}

void system_expect_use(void *block, size_t size) {
    (void)block, (void)size;
}

static bool fail_as_windows_did(void) {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        errno = ENOENT;
        break;
    case ERROR_INVALID_NAME:
        errno = EINVAL;
        break;
    case ERROR_SHARING_VIOLATION:
        errno = EBUSY;
        break;
    default:
        errno = EACCES;
    }
    return false;
}

static file_facts facts_of(HANDLE file) {
    BY_HANDLE_FILE_INFORMATION known;
    DWORD type = GetFileType(file);
    if (type != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &known))
        return (file_facts){.kind = type == FILE_TYPE_PIPE ? FILE_PIPE : FILE_DEVICE};
    return (file_facts){.kind = known.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER
                                                                                  : FILE_REGULAR,
                        .volume = known.dwVolumeSerialNumber,
                        .number = (uint64_t)known.nFileIndexHigh << 32 | known.nFileIndexLow};
}

file_facts system_file_facts(const char *path) {
    HANDLE file = CreateFileA(path, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE) { /* NOLINT(performance-no-int-to-ptr): Windows' macro */
        fail_as_windows_did();
        return (file_facts){.kind = errno == ENOENT ? FILE_MISSING : FILE_UNREACHABLE};
    }
    file_facts facts = facts_of(file);
    CloseHandle(file);
    return facts;
}

file_facts system_standard_input_facts(void) {
    return facts_of(GetStdHandle(STD_INPUT_HANDLE));
}

/* A new file takes its folder's permissions here. */
FILE *system_create_file(const char *path, const file_facts *like) {
    (void)like;
    int descriptor = _open(path, _O_RDWR | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return descriptor < 0 ? NULL : _fdopen(descriptor, "w+b");
}

FILE *system_open_in_place(const char *path) {
    return fopen(path, "wb");
}

bool system_replace_file(const char *from, const char *to) {
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) || fail_as_windows_did();
}

bool system_make_folder(const char *path) {
    return _mkdir(path) == 0 || errno == EEXIST;
}

/* Links need privileges here and are rare, so an output replaces one and does not follow it. */
char *system_link_target(const char *path) {
    (void)path;
    return NULL;
}

char *system_full_path(const char *path) {
    char *full = _fullpath(NULL, path, 0);
    size_t length = full ? strlen(full) : 0;
    if (length > strlen("C:\\") && full[length - 1] == '\\')
        full[length - 1] = '\0';
    return full;
}

int system_folder_length(const char *path) {
    int length = (int)strlen(path);
    while (length > 0 && !strchr("/\\:", path[length - 1]))
        length--;
    return length;
}

bool system_path_is_absolute(const char *path) {
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}

terminal_facts system_terminal(FILE *stream) {
    if (stream != stdout && stream != stderr)
        return (terminal_facts){0};
    HANDLE console = GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    DWORD mode;
    CONSOLE_SCREEN_BUFFER_INFO screen;
    if (!GetConsoleMode(console, &mode) || !GetConsoleScreenBufferInfo(console, &screen))
        return (terminal_facts){0};
    return (terminal_facts){
        true, SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING), screen.dwSize.X};
}

epd_time wall_clock(void) {
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (epd_time)((double)ticks.QuadPart / (double)rate.QuadPart * (double)EPD_SECOND);
}
