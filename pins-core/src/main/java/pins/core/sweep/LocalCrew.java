package pins.core.sweep;

import java.util.List;
import pins.core.library.ProblemLibrary;

/** Threads of this process. */
record LocalCrew(ProblemLibrary library, int size) implements Crew {
  private static final double PATIENCE_SECONDS = 0.2;

  private record LocalShift(Agenda agenda, int slot) implements Shift {
    @Override
    public void begin(int index) {
      agenda.inquest().note(slot, index);
    }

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
    int slot = agenda.inquest().takeSlot();
    try (Worker worker = new Worker(library)) {
      for (List<Batch> next = agenda.take(1); !next.isEmpty(); next = agenda.take(1)) {
        if (!worker.solve(rules, next.getFirst(), new LocalShift(agenda, slot))) {
          agenda.giveBack(next.getFirst());
        }
      }
    } finally {
      agenda.inquest().freeSlot(slot);
    }
  }

  @Override
  public void close() {}
}
