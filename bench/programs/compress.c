/* compress IN OUT: replaces repeats within each block by their distance and length. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { BLOCK = 4096, HASH_BITS = 12, SHORTEST = 4, LONGEST = 127 + SHORTEST, MATCH = 0x80 };

static unsigned hash(const unsigned char *at) {
  uint32_t word = at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
  return word * 2654435761u >> (32 - HASH_BITS);
}

static size_t put_literals(unsigned char *out, size_t size, const unsigned char *from, size_t count) {
  for (size_t run; count > 0; count -= run) {
    run = count < MATCH ? count : MATCH;
    out[size++] = (unsigned char)(run - 1);
    for (size_t i = 0; i < run; i++) out[size++] = *from++;
  }
  return size;
}

static size_t pack(const unsigned char *in, size_t length, unsigned char *out) {
  static uint16_t latest[1 << HASH_BITS];
  size_t size = 0, done = 0;
  memset(latest, 0, sizeof latest);
  for (size_t at = 0; at + SHORTEST <= length;) {
    unsigned key = hash(in + at);
    size_t earlier = latest[key], same = 0;
    latest[key] = (uint16_t)at;
    while (earlier < at && same < LONGEST && at + same < length && in[earlier + same] == in[at + same]) same++;
    if (same < SHORTEST) {
      at++;
      continue;
    }
    size = put_literals(out, size, in + done, at - done);
    out[size++] = (unsigned char)(MATCH | (same - SHORTEST));
    out[size++] = (unsigned char)(at - earlier);
    out[size++] = (unsigned char)((at - earlier) >> 8);
    done = at += same;
  }
  return put_literals(out, size, in + done, length - done);
}

int main(int argc, char **argv) {
  static unsigned char block[BLOCK], packed[2 * BLOCK];
  if (argc != 3) return 2;
  FILE *in = fopen(argv[1], "rb"), *out = in ? fopen(argv[2], "wb") : NULL;
  if (!out) return 1;
  for (size_t length; (length = fread(block, 1, BLOCK, in)) > 0;) {
    size_t size = pack(block, length, packed + 2);
    packed[0] = (unsigned char)size;
    packed[1] = (unsigned char)(size >> 8);
    if (fwrite(packed, 1, size + 2, out) != size + 2) return 1;
  }
  return ferror(in) || fclose(out) != 0;
}
