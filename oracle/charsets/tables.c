/* Prints what iconv makes of each line of input: "ENCODING e CODE" encodes, and "ENCODING d BYTES" decodes. */
#include <iconv.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  char name[32], known[32] = "", way;
  iconv_t encoder = 0, decoder = 0;
  for (unsigned value; scanf("%31s %c %x", name, &way, &value) == 3;) {
    if (strcmp(name, known)) encoder = iconv_open(name, "UCS-4BE"), decoder = iconv_open("UCS-4BE", strcpy(known, name));
    unsigned char input[4] = {value >> 24, value >> 16, value >> 8, value}, output[16];
    char *from = (char *)input, *to = (char *)output;
    size_t size = 4, room = sizeof output;
    while (way == 'd' && size > 1 && !*from) from++, size--;
    iconv_t converter = way == 'e' ? encoder : decoder;
    int failed = iconv(converter, &from, &size, &to, &room) == (size_t)-1;
    iconv(converter, 0, 0, &to, &room);
    for (unsigned char *at = output; !failed && at < (unsigned char *)to; at++) printf("%02x", *at);
    puts(failed ? "-" : "");
  }
}
