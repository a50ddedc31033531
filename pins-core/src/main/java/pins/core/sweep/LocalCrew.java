package pins.core.sweep;

import java.util.List;
import pins.core.library.ProblemLibrary;

/** Threads of this process. */
record LocalCrew(ProblemLibrary library, int size) implements Crew {
  private static final double PATIENCE_SECONDS = 0.2;

  private record LocalShift(Agenda agenda) implements Shift {
    @Override
    public void commit(Leg leg) {
      agenda.commit(leg);
    }

    @Override
    public double patience() {
      return PATIENCE_SECONDS;
    }

    @Override
    public boolean isOver() {
      return false;
    }

    @Override
    public boolean isCancelled() {
      return agenda.isCancelled();
    }
  }

  @Override
  public void work(Rules rules, Agenda agenda) {
    try (Worker worker = new Worker(library)) {
      for (List<Batch> next = agenda.take(1); !next.isEmpty(); next = agenda.take(1)) {
        if (!worker.solve(rules, next.getFirst(), new LocalShift(agenda))) {
          agenda.giveBack(next.getFirst());
        }
      }
    }
  }

  @Override
  public void close() {}
}
