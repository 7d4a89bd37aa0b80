/* Written by tdmh export, which replaces this file. */

/* Sends and receives the streams of a proved schedule over TSCH. Call these from a process. */
#ifndef TDMH_H_
#define TDMH_H_

#include "contiki.h"
#include "net/linkaddr.h"

#include <stdint.h>

/* The longest packet, in bytes. A node keeps two packets for each of its streams. */
#ifndef TDMH_CONF_MAX_PAYLOAD
#define TDMH_CONF_MAX_PAYLOAD 32
#endif

enum tdmh_status {
  TDMH_OK,
  TDMH_NO_ADDRESS,  /* tdmh-addresses.c lacks this node or one that it exchanges frames with. */
  TDMH_SLOT_LENGTH, /* The platform's slots are not as long as the schedule's. */
  TDMH_NO_ROOM,     /* TSCH refused a slotframe or a cell. */
  TDMH_NOT_SOURCE,  /* No path of this stream starts at this node. */
  TDMH_NOT_JOINED,
  TDMH_TOO_LONG,
  TDMH_BUSY         /* The stream's next period has a packet already. */
};

/* A node's name in the problem, and its link-layer address. A null name ends the list. */
struct tdmh_address {
  const char *node;
  linkaddr_t address;
};

extern const struct tdmh_address tdmh_addresses[];

/*
 * Hears the first copy of each packet. The number counts the stream's periods and is the same at
 * all nodes, so a host can drop a packet that several gateways have received.
 */
typedef void (*tdmh_receiver)(const char *stream, uint32_t number, const uint8_t *payload,
                              uint8_t length);

/* Installs this node's cells and starts TSCH. Call it once. The receiver may be null. */
enum tdmh_status tdmh_start(tdmh_receiver receiver);

/*
 * Sends a packet in the stream's next period. If the source is a gateway, call it at every gateway
 * before the stream's first slot; those at which no path starts answer TDMH_NOT_SOURCE.
 */
enum tdmh_status tdmh_send(const char *stream, const void *payload, uint8_t length);

/* The name of the index-th stream that starts at this node, or null after the last. */
const char *tdmh_source_stream(unsigned index);

#endif /* TDMH_H_ */
