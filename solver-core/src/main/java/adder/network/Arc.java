package adder.network;

/**
 * A binary function seen from one of its variables. Its tables are never touched by cost moves: the
 * current cost of a pair is the table's entry less an offset for each of the two values.
 */
public final class Arc {
  /** The variable whose values get supports along this arc. */
  public final int variable;

  public final int neighbour;

  /** Numbers the arcs from 0. An arc and its reverse differ in the lowest bit. */
  public final int id;

  /** Where this arc's values begin in an array of {@link Functions#arcValueCount} entries. */
  public final int firstValue;

  /** A row for each value of the neighbour, a column for each of the variable. */
  Matrix matrix;

  /** The first of the cells that hold what each value has had projected from the function. */
  final int offsets;

  Arc reverse = this;

  /** Its place among its variable's arcs, of which the active ones come first. */
  int position;

  Arc(int id, int variable, int neighbour, Matrix matrix, int firstValue, int offsets) {
    this.id = id;
    this.variable = variable;
    this.neighbour = neighbour;
    this.matrix = matrix;
    this.firstValue = firstValue;
    this.offsets = offsets;
  }

  public Arc reverse() {
    return reverse;
  }

  /** The function's number, which the reverse shares. */
  public int function() {
    return id >> 1;
  }
}
