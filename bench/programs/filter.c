/* filter IN OUT: copies a file byte by byte, in capitals and with runs of spaces squeezed. */
#include <stdio.h>

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  FILE *in = fopen(argv[1], "r"), *out = in ? fopen(argv[2], "w") : NULL;
  if (!out) return 1;
  for (int c, last = 0; (c = getc(in)) != EOF; last = c) {
    if (c == ' ' && last == ' ') continue;
    if (putc(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c, out) == EOF) return 1;
  }
  return ferror(in) || fclose(out) != 0;
}
