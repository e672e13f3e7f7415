/* global mergeInto, LibraryManager, Module */
// For Emscripten's linker: the functions that bridge.c declares, each handed on to worker.js.
mergeInto(LibraryManager.library, {
    page_ask_to_open: function () { Module.page.askToOpen(); },
    page_save: function (_, name, bytes, size) { Module.page.save(name, bytes, size); },
    page_copy_text: function (_, text) { return Module.page.copyText(text); },
    page_copy_picture: function (_, png, size) { return Module.page.copyPicture(png, size); },
    page_progress: function (_, stage, share) { Module.page.progress(stage, share); },
    page_frame: function (pixels, width, height, pointer) {
        Module.page.frame(pixels, width, height, pointer);
    },
});
