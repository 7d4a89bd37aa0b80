package tdmh.solver.internal.model;

import java.util.Arrays;

/** A binary min-heap of ints with priorities, reused between searches so that none allocates. */
public final class NodeHeap {
  private int[] items = new int[64];
  private double[] priorities = new double[64];
  private int size;

  public void clear() {
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(int item, double priority) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
      priorities = Arrays.copyOf(priorities, 2 * size);
    }
    int at = size++;
    for (int parent = (at - 1) >> 1;
        at > 0 && priorities[parent] > priority;
        parent = (at - 1) >> 1) {
      items[at] = items[parent];
      priorities[at] = priorities[parent];
      at = parent;
    }
    items[at] = item;
    priorities[at] = priority;
  }

  public int removeLeast() {
    int least = items[0];
    int item = items[--size];
    double priority = priorities[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && priorities[child + 1] < priorities[child]) {
        child++;
      }
      if (priorities[child] >= priority) {
        break;
      }
      items[at] = items[child];
      priorities[at] = priorities[child];
      at = child;
    }
    items[at] = item;
    priorities[at] = priority;
    return least;
  }
}
