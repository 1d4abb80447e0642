/* table IN OUT: reads rows of a number, a name and a price, and writes each with a running total. */
#include <stdio.h>

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  FILE *in = fopen(argv[1], "r"), *out = in ? fopen(argv[2], "w") : NULL;
  if (!out) return 1;
  int id;
  char name[32];
  double price, total = 0;
  while (fscanf(in, "%d %31s %lf", &id, name, &price) == 3) {
    total += price;
    if (fprintf(out, "%6d %-12s %9.2f %.2f\n", id, name, price, total) < 0) return 1;
  }
  return ferror(in) || !feof(in) || fclose(out) != 0;
}
