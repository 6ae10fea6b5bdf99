/* driver FIRST COUNT: runs that many sequences in the current folder, which must be empty. */

#include "driver.h"

#include <sys/wait.h>

extern char **environ;

static void wait_for(pid_t child) {
  int status;
  waitpid(child, &status, 0);
  printf(WIFEXITED(status) ? "\nstatus %d\n" : "\nKILLED %d\n", WIFEXITED(status) ? WEXITSTATUS(status) : status);
  fflush(stdout);
}

static kpathsea start(kpathsea kpse, const char *called_as) {
  const char *name = ONE_OF("tex", "x", NULL);
  CALL(set_program_name, called_as, name);
  return kpse;
}

static void run_sequence(const char *called_as) {
  kpathsea instances[] = {start(kpse_def, called_as), NULL};
  int is_configured[COUNT(instances)] = {0};
  for (unsigned steps = 5 + below(45); steps > 0; steps--) {
    unsigned which = instances[1] && chance(50), choice = below(100);
    if (choice < 8) {
      change_environment();
    } else if (choice < 18) {
      change_world();
    } else if (choice < 23) {
      call_helper();
    } else if (choice < 25) {
      printf("new instance");
      kpathsea_finish(instances[1]);
      instances[1] = start(kpathsea_new(), ONE_OF("sh", "/bin/sh"));
      is_configured[1] = 0;
    } else if (choice < 27) {
      pid_t child = fork();
      if (child == 0) {
        for (unsigned count = 0; count < 3; count++)
          call_on_instance(instances[which], &is_configured[which]);
        call_fatally(instances[which]);
        exit(0);
      }
      wait_for(child);
    } else if (choice < 32) {
      disturb(instances[which], is_configured[which]);
    } else if (choice < 37 && is_configured[which]) {
      pass_results_back(instances[which]);
    } else {
      call_on_instance(instances[which], &is_configured[which]);
    }
    putchar('\n');
    /* The original buffers its logs. */
    fflush(NULL);
  }
  kpathsea_finish(instances[1]);
  show_descriptors();
  putchar('\n');
  for (char **variable = environ; *variable; variable++)
    puts(*variable);
}

int main(int count, char **arguments) {
  if (count != 3)
    return 2;
  unsigned first = strtoul(arguments[1], NULL, 10), last = first + strtoul(arguments[2], NULL, 10);
  printf("%s\n%s", kpathsea_version_string, kpathsea_bug_address);
  for (unsigned seed = first; seed < last; seed++) {
    printf("== sequence %u\n", seed);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
      close_descriptors();
      sow(seed);
      make_world();
      run_sequence(arguments[0]);
      exit(0);
    }
    wait_for(child);
    show_effects();
  }
  return 0;
}
