/* The .spi trace text, both ways. */
#ifndef TRAFFIC_SPI_TEXT_SPI_TEXT_H
#define TRAFFIC_SPI_TEXT_SPI_TEXT_H

#include <stdio.h>

#include "traffic/trace/trace.h"

/* Parses a line at a time, so that a live stream can be followed. */
typedef struct spi_parser spi_parser;

spi_parser *spi_parser_open(trace *traffic);
bool spi_parser_line(spi_parser *parser, const char *line, uint32_t number, epd_error *error);
bool spi_parser_finish(const spi_parser *parser, epd_error *error); /* after the last line */
void spi_parser_close(spi_parser *parser);

/* True if the first word of the line is one that trace text knows. */
bool spi_starts_statement(const char *line);

/* Writes a step at a time, so that a live run can be recorded. The text plays as the steps do. */
typedef struct spi_writer spi_writer;

spi_writer *spi_writer_open(FILE *stream, const trace *traffic);
void spi_writer_step(spi_writer *writer, const trace_step *step, const uint8_t *bytes);
void spi_writer_flush(spi_writer *writer); /* ends the current line and flushes the stream */
void spi_writer_close(spi_writer *writer);

void spi_write(FILE *stream, const trace *traffic);

#endif
