// Runs the benchmark's tasks on foma. ../driver.go describes the protocol.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <fomalib.h>

enum { EQUIVALENT = -1, LONGEST_LINE = 4096 };

static long long cpu_nanoseconds(void) {
  struct timespec t;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
  return t.tv_sec * 1000000000LL + t.tv_nsec;
}

static int read_int(FILE *in) {
  int n;
  if (fscanf(in, "%d ", &n) != 1) {
    fputs("foma driver: a number is missing\n", stderr);
    exit(1);
  }
  return n;
}

static struct fsm *read_automaton(FILE *in) {
  struct fsm_construct_handle *h = fsm_construct_init("input");
  int states = read_int(in), moves = read_int(in);
  fsm_construct_set_initial(h, 0);
  for (int q = 0; q < states; q++)
    if (read_int(in)) fsm_construct_set_final(h, q);
  while (moves-- > 0) {
    int from = read_int(in);
    char symbol[] = {(char)('a' + read_int(in)), 0};
    fsm_construct_add_arc(h, from, read_int(in), symbol, symbol);
  }
  return fsm_construct_done(h);
}

// foma writes a group as [ ], and spaces keep its symbols apart.
static char *read_regex(FILE *in) {
  char line[LONGEST_LINE], *regex = calloc(2, LONGEST_LINE), *end = regex;
  if (!fgets(line, sizeof line, in)) exit(1);
  for (char *c = line; *c != '\n'; c++) {
    *end++ = *c == '(' ? '[' : *c == ')' ? ']' : *c;
    *end++ = ' ';
  }
  return regex;
}

// The library has no shortest word, so this searches its table of arcs, in which
// each state's are adjacent. It consumes the automaton.
static int shortest_word(struct fsm *net) {
  fsm_count(net);
  int n = net->statecount, length = EQUIVALENT, queued = 1;
  int *first = calloc(3 * n, sizeof(int)), *depth = first + n, *queue = depth + n;
  struct fsm_state *arcs = net->states;
  for (int i = 1; arcs[i].state_no != -1; i++)
    if (arcs[i].state_no != arcs[i - 1].state_no) first[arcs[i].state_no] = i;
  for (int head = 0; head < queued && length == EQUIVALENT; head++) {
    int q = queue[head];
    if (arcs[first[q]].final_state == 1) length = depth[q];
    for (struct fsm_state *arc = arcs + first[q]; arc->state_no == q; arc++)
      if (arc->target > 0 && depth[arc->target] == 0) {
        depth[arc->target] = depth[q] + 1;
        queue[queued++] = arc->target;
      }
  }
  free(first);
  fsm_destroy(net);
  return length;
}

static int compare(struct fsm *x, struct fsm *y) {
  x = fsm_minimize(x);
  y = fsm_minimize(y);
  if (fsm_equivalent(fsm_copy(x), fsm_copy(y))) {
    fsm_destroy(x);
    fsm_destroy(y);
    return EQUIVALENT;
  }
  int only_x = shortest_word(fsm_minus(fsm_copy(x), fsm_copy(y)));
  int only_y = shortest_word(fsm_minus(y, x));
  return only_x == EQUIVALENT || (only_y != EQUIVALENT && only_y < only_x) ? only_y : only_x;
}

static void run(const char *task, FILE *in) {
  bool regexes = !strcmp(task, "compare-regexes"), pairs = regexes || !strcmp(task, "compare");
  int count = read_int(in), answered = 0;
  void **inputs = calloc(count, sizeof *inputs);
  int *answers = calloc(count, sizeof *answers);
  for (int i = 0; i < count; i++) inputs[i] = regexes ? (void *)read_regex(in) : read_automaton(in);

  long long start = cpu_nanoseconds();
  for (int i = 0; i < count; i += pairs ? 2 : 1) {
    if (regexes) {
      answers[answered++] = compare(fsm_parse_regex(inputs[i], NULL, NULL), fsm_parse_regex(inputs[i + 1], NULL, NULL));
    } else if (pairs) {
      answers[answered++] = compare(inputs[i], inputs[i + 1]);
    } else {
      struct fsm *result = !strcmp(task, "minimize") ? fsm_minimize(inputs[i]) : fsm_determinize(inputs[i]);
      answers[answered++] = result->statecount;
      inputs[i] = result;
    }
  }
  printf("%lld", cpu_nanoseconds() - start);

  for (int i = 0; i < answered; i++) printf(" %d", answers[i]);
  putchar('\n');
  fflush(stdout);
  for (int i = 0; i < count; i++)
    if (regexes) free(inputs[i]);
    else if (!pairs) fsm_destroy(inputs[i]);
  free(inputs);
  free(answers);
}

int main(void) {
  char task[32], path[LONGEST_LINE];
  while (scanf("%31s %4095[^\n]", task, path) == 2) {
    FILE *in = fopen(path, "r");
    if (!in) return perror(path), 1;
    run(task, in);
    fclose(in);
  }
  return 0;
}
