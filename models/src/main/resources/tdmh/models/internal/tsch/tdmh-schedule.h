/* Written by tdmh export, which replaces this file. */

/* The tables of tdmh-schedule.c. Only tdmh.c reads them. */
#ifndef TDMH_SCHEDULE_H_
#define TDMH_SCHEDULE_H_

#include <stdint.h>

#define TDMH_TX 1       /* The node sends in the cell; otherwise it listens. */
#define TDMH_SOURCE 2   /* A path starts with the cell. */
#define TDMH_DELIVERS 4 /* A path ends with the cell. */

struct tdmh_stream {
  const char *name;
  uint16_t period_slots;
  uint16_t slotframe;
};

struct tdmh_cell {
  uint32_t slot;   /* Beyond the period where a path crosses the period's end. */
  uint16_t stream; /* An index into tdmh_streams. */
  uint16_t buffer; /* The stream's place among those of this node. */
  uint16_t peer;   /* An index into tdmh_nodes. */
  uint8_t channel_offset;
  uint8_t flags;
};

/* What the node receives in one of its cells, it sends on in another. */
struct tdmh_forward {
  uint16_t from_cell;
  uint16_t to_cell;
};

/* A node's cells are in order of stream, and then of slot. */
struct tdmh_node {
  const char *name;
  const struct tdmh_cell *cells;
  const struct tdmh_forward *forwards;
  uint16_t cell_count;
  uint16_t forward_count;
};

extern const struct tdmh_stream tdmh_streams[];

/* The first node is the master. */
extern const struct tdmh_node tdmh_nodes[];

#endif /* TDMH_SCHEDULE_H_ */
