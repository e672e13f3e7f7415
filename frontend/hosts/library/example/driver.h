/* A driver for a 400x300 black, white and red panel on an SSD1683. It knows nothing of epdemu. */
#ifndef DRIVER_H
#define DRIVER_H

enum { WIDTH = 400, HEIGHT = 300 };

typedef enum { WHITE, BLACK, RED } colour;

/* Wakes the panel, shows the picture and puts it back to sleep. */
void driver_show(colour (*picture)(int x, int y));

#endif
