#include "lut/design/loader_code.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lut/prediction.h"
#include "lut/preview/artwork.h"
#include "outputs/driver/rehearsal.h"
#include "outputs/driver/tones.h"

enum { REFRESH_FROM_OTP = 0xf7, BORDER_AT_VCOM = 0x80 };

typedef struct {
    command_script *script;
    const epd_chip *chip;
} script_target;

static bool add_command(void *context, uint8_t code, const uint8_t *bytes, size_t count) {
    const script_target *target = context;
    script_add_op(target->script, target->chip, target->chip->commands[code].op, bytes, count);
    return true;
}

/* The border goes white with the picture's white, and a partial refresh leaves it alone. */
static void set_border(const driver_plan *plan, refresh_plan *refresh, int white_row) {
    uint8_t border = refresh->is_partial ? BORDER_AT_VCOM : (uint8_t)white_row;
    if (plan->panel.chip.border_format == EPD_BORDER_BY_MODE)
        script_add_op(&refresh->setup, &plan->panel.chip, EPD_OP_BORDER, &border, 1);
}

static bool add_otp_refresh(driver_plan *plan) {
    refresh_plan *refresh = plan_add_refresh(plan);
    *refresh = (refresh_plan){.name = "full",
                              .about = "A full refresh, with the panel's waveform from its OTP. "
                                       "Use it first, and then now and again to clear the ghosts.",
                              .bits = 1,
                              .sequence = REFRESH_FROM_OTP,
                              .pass_count = 1};
    set_border(plan, refresh, 1);
    int row_of_bits[4];
    return rehearse_refresh(plan, refresh, row_of_bits, NULL) &&
           planes_for_rows((uint8_t[]){0, 1}, 2, row_of_bits, refresh->passes[0].planes);
}

static bool choose_planes(const driver_plan *plan, refresh_plan *refresh, const lut *passes,
                          int count) {
    refresh_evidence evidence = {lut_waveform(passes), passes->celsius, .row_uses = {0}};
    if (!rehearse_refresh(plan, refresh, evidence.row_of_bits, NULL))
        return false;
    if (!passes->grays) {
        choose_tones(plan, &evidence, refresh);
        return true;
    }
    refresh->kind = passes->grays > 2 ? PICTURE_GRAY : PICTURE_MONO;
    refresh->bits = passes->grays > 4 ? 4 : passes->grays > 2 ? 2 : 1;
    refresh->pass_count = count;
    int tones = 1 << refresh->bits;
    for (int pass = 0; pass < count; pass++) {
        uint8_t rows[LUT_MAX_GRAYS];
        for (int tone = 0; tone < tones; tone++)
            rows[tone] =
                passes[pass].gray_rows[lround((double)tone * (passes->grays - 1) / (tones - 1))];
        if (!planes_for_rows(rows, tones, evidence.row_of_bits, refresh->passes[pass].planes))
            return false;
    }
    return true;
}

static bool add_own_refresh(driver_plan *plan, const lut *passes, int count) {
    const epd_chip *chip = &plan->panel.chip;
    refresh_plan *refresh = plan_add_refresh(plan);
    refresh->sequence = display_sequence(passes);
    if (!script_add_own_vcom(&refresh->setup, &plan->panel))
        plan_note(plan, "VCOM stays as the chip starts up with it. If your panel's own driver "
                        "writes 0x2C, copy that line into the init.");
    epd_time duration = 0;
    for (int pass = 0; pass < count; pass++) {
        epd_waveform waveform = lut_waveform(&passes[pass]);
        duration += epd_waveform_duration(&waveform);
        lut_send(
            &passes[pass], add_command,
            &(script_target){count > 1 ? &refresh->passes[pass].commands : &refresh->setup, chip});
    }
    if (!choose_planes(plan, refresh, passes, count))
        return false;
    set_border(plan, refresh, passes->grays ? passes->gray_rows[passes->grays - 1] : 1);
    const char *name = refresh->is_partial             ? "partial"
                       : refresh->kind == PICTURE_GRAY ? "gray"
                                                       : "full";
    snprintf(refresh->name, sizeof refresh->name, "%s", name);
    snprintf(refresh->about, sizeof refresh->about,
             "A %s refresh, with the designed waveform (%s in %d pass%s).", name,
             text_duration(duration).text, count, count > 1 ? "es" : "");
    return true;
}

static int add_card(driver_plan *plan, const refresh_plan *refresh, bool earlier) {
    const epd_panel *panel = &plan->panel;
    bool in_colour = refresh->kind == PICTURE_COLOUR;
    tone_set tones = {.count = in_colour ? 3 : 1 << refresh->bits};
    for (int tone = 0; tone < tones.count; tone++)
        tones.rgb[tone] =
            in_colour && tone == 1 ? 0xff0000 : 0x010101u * (255 * tone / (tones.count - 1));
    image card = earlier ? artwork_earlier_card(panel->width, panel->height)
                         : artwork_test_card(panel->width, panel->height, &tones);
    uint8_t *chosen = artwork_dither(&card, &tones);
    for (int i = 0; in_colour && i < panel->width * panel->height; i++)
        chosen[i] += chosen[i] == 2;
    image_free(&card);
    return plan_add_picture(plan, refresh->bits, chosen);
}

driver_plan *plan_for_luts(const lut *passes, int count, const epd_panel *panel) {
    driver_plan *plan = plan_create(panel);
    plan->warning = lut_warning(passes);
    snprintf(plan->origin, sizeof plan->origin, "around a waveform that it designed for %g C",
             passes->celsius);
    snprintf(plan->example_title, sizeof plan->example_title, "shows a test card");
    script_add_plain_init(&plan->init, panel, passes->gates);
    bool ok = add_own_refresh(plan, passes, count);
    bool is_partial = plan->refreshes->is_partial;
    if (!ok || (is_partial && !add_otp_refresh(plan))) {
        plan_free(plan);
        return NULL;
    }
    int before = is_partial ? add_card(plan, &plan->refreshes[1], true) : PLAN_WHITE;
    if (is_partial)
        plan_add_call(plan, (example_call){1, before, PLAN_WHITE});
    plan_add_call(plan,
                  (example_call){0, add_card(plan, plan->refreshes, false),
                                 refresh_takes_before(plan->refreshes) ? before : PLAN_WHITE});
    plan_add_call(plan, (example_call){PLAN_SLEEP, PLAN_WHITE, PLAN_WHITE});
    return plan;
}
