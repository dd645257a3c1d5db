/* Running the command in a folder of its own, and decoding its pictures with libpng. */
#ifndef TEST_COMMAND_H
#define TEST_COMMAND_H

#include <png.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/check.h"

static char folder[] = "/tmp/windfill-XXXXXX";

static inline int shell(const char *line) {
    const pid_t child = fork();
    if (!child) _exit(execl("/bin/sh", "sh", "-c", line, (char *)NULL));
    int status = 0;
    REQUIRE(waitpid(child, &status, 0) == child && WIFEXITED(status));
    return WEXITSTATUS(status);
}

static inline void remove_folder(void) {
    shell("rm -r \"$FOLDER\"");
}

/* `line` is for the shell, in which windfill is the built command and $ROOT the source tree. */
static inline int run(const char *line) {
    char script[2048];
    if (strstr(folder, "XXXXXX"))
        REQUIRE(mkdtemp(folder) && !setenv("FOLDER", folder, 1) && !atexit(remove_folder));
    snprintf(
        script, sizeof script,
        "ROOT=$PWD; PATH=$(cd \"${WINDFILL_BUILD:-build}\" && pwd):$PATH; cd \"$FOLDER\" && %s",
        line);
    return shell(script);
}

typedef struct Decoded {
    int32_t width, height, channels;
    uint8_t *bytes; /* the caller frees them */
} Decoded;

/* Runs a line that writes out.png. */
static inline Decoded picture_from(const char *line) {
    char name[64];
    EXPECT(run(line) == 0, "failed: %s", line);
    snprintf(name, sizeof name, "%s/out.png", folder);
    png_image image = {.version = PNG_IMAGE_VERSION};
    REQUIRE(png_image_begin_read_from_file(&image, name));
    const Decoded picture = {(int32_t)image.width, (int32_t)image.height,
                             (int32_t)PNG_IMAGE_PIXEL_CHANNELS(image.format),
                             malloc((size_t)image.width * image.height * 4)};
    REQUIRE(png_image_finish_read(&image, NULL, picture.bytes, 0, NULL));
    return picture;
}

#endif
