/* The man page and the shell completion, from the tables of subcommands and options. */
#ifndef MANUAL_H
#define MANUAL_H

/* Both write to standard output. */
void print_man_page(void);
void print_bash_completion(void);

#endif
