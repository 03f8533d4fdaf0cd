import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;

/** Runs the benchmark's tasks on dk.brics.automaton. ../driver.go describes the protocol. */
public final class Brics {
  private static final int EQUIVALENT = -1;

  public static void main(String[] args) throws IOException {
    var requests = new BufferedReader(new InputStreamReader(System.in));
    for (String request; (request = requests.readLine()) != null; ) {
      String[] parts = request.split(" ", 2);
      List<String> lines = Files.readAllLines(Path.of(parts[1]));
      System.out.println(run(parts[0], lines.subList(1, lines.size())));
    }
  }

  /** Counts this thread alone, so the collector and the compiler are free. */
  private static long cpuNanoseconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static String run(String task, List<String> lines) {
    Automaton[] inputs = task.equals("compare-regexes") ? null : lines.stream().map(Brics::read).toArray(Automaton[]::new);
    int[] answers = new int[task.startsWith("compare") ? lines.size() / 2 : lines.size()];

    long start = cpuNanoseconds();
    for (int i = 0; i < answers.length; i++) {
      switch (task) {
        case "compare" -> answers[i] = compare(inputs[2 * i], inputs[2 * i + 1]);
        case "compare-regexes" -> answers[i] = compare(parse(lines.get(2 * i)), parse(lines.get(2 * i + 1)));
        case "minimize" -> inputs[i].minimize();
        default -> inputs[i].determinize();
      }
    }
    var reply = new StringBuilder().append(cpuNanoseconds() - start);

    for (int i = 0; i < answers.length; i++) {
      reply.append(' ').append(task.startsWith("compare") ? answers[i] : inputs[i].getNumberOfStates());
    }
    return reply.toString();
  }

  private static Automaton read(String line) {
    PrimitiveIterator.OfInt numbers = Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).iterator();
    State[] states = new State[numbers.nextInt()];
    int moves = numbers.nextInt();
    for (int q = 0; q < states.length; q++) {
      states[q] = new State();
      states[q].setAccept(numbers.nextInt() == 1);
    }
    boolean deterministic = true;
    while (moves-- > 0) {
      State from = states[numbers.nextInt()];
      char on = (char) ('a' + numbers.nextInt());
      deterministic &= from.step(on) == null;
      from.addTransition(new Transition(on, states[numbers.nextInt()]));
    }
    var a = new Automaton();
    a.setInitialState(states[0]);
    a.setDeterministic(deterministic);
    a.restoreInvariant();
    return a;
  }

  /** Does not minimise each part, which is the default and is slower here. */
  private static Automaton parse(String regex) {
    return new RegExp(regex, RegExp.NONE).toAutomaton(false);
  }

  private static int compare(Automaton x, Automaton y) {
    int onlyX = shortestOutside(x, y), onlyY = shortestOutside(y, x);
    return onlyX == EQUIVALENT || onlyY != EQUIVALENT && onlyY < onlyX ? onlyY : onlyX;
  }

  private static int shortestOutside(Automaton x, Automaton y) {
    return x.subsetOf(y) ? EQUIVALENT : x.minus(y).getShortestExample(true).length();
  }
}
