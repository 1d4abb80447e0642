/* The simulated user is not root. A real side that is gives up that privilege, and keeps its own folder. */
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SIMULATED_USER = 1000 };

/* The id that stands here for one of the simulation's. */
static inline long own_id(long id, long own) { return id == SIMULATED_USER ? own : id; }

__attribute__((constructor)) static void become_ordinary(void) {
  umask(022);
  if (geteuid() != 0) return;
  chown("f", SIMULATED_USER, SIMULATED_USER);
  /* realpath must be let through the folder above. */
  if (chown(".", SIMULATED_USER, SIMULATED_USER) || chmod("..", 0711)) _exit(71);
  if (setgroups(0, 0) || setgid(SIMULATED_USER) || setuid(SIMULATED_USER)) _exit(71);
}
