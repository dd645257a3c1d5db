/* fontconfig loses a few bytes while it first reads its settings. Starting it here, unwatched,
 * keeps every later leak of its objects in the sanitizer's sight. */
#include <windfill/io.h>

void pause_leak_check(void) __asm__("__lsan_disable") __attribute__((weak));
void resume_leak_check(void) __asm__("__lsan_enable") __attribute__((weak));

__attribute__((constructor)) static void start_fontconfig(void) {
    if (!pause_leak_check) return;
    wf_font *font = NULL;
    pause_leak_check();
    wf_font_find(NULL, NULL, &font, NULL);
    resume_leak_check();
    wf_font_free(font);
}
