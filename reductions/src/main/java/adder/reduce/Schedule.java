package adder.reduce;


/** placeholder */
final class Schedule {
  void enter(int depth, long work) {}

  boolean isDue(Rule rule) {
    return false;
  }

  void charge(Rule rule, long work, long removed, int size) {}

  long allowance() {
    return 0;
  }

  void leave(long work) {}
}
