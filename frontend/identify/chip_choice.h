/* Scores each built-in chip against the traffic. */
#ifndef IDENTIFY_CHIP_CHOICE_H
#define IDENTIFY_CHIP_CHOICE_H

#include "identify/frame.h"

/* Returns the likeliest, and adds the evidence to the trace's notes. */
const epd_chip *choose_chip(trace *traffic, const survey *facts, const frame *picture);

#endif
