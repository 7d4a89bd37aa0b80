/* This file is yours: tdmh export writes it only if it is missing. */

/* An example: once a second, it sends a counter on every stream that starts at this node. */
#include "tdmh.h"

#include <stdio.h>

PROCESS(node_process, "node");
AUTOSTART_PROCESSES(&node_process);

static void
print_packet(const char *stream, uint32_t number, const uint8_t *payload, uint8_t length)
{
  /* Be brief here: a relay must queue its next packet before the next slot starts. */
  printf("%s %lu %u\n", stream, (unsigned long)number, length > 0 ? payload[0] : 0u);
}

PROCESS_THREAD(node_process, event, data)
{
  static struct etimer timer;
  static uint8_t counter;

  PROCESS_BEGIN();
  enum tdmh_status status = tdmh_start(print_packet);
  if(status != TDMH_OK) {
    printf("tdmh_start failed with status %d; see tdmh.h\n", (int)status);
    PROCESS_EXIT();
  }
  etimer_set(&timer, CLOCK_SECOND);
  while(1) {
    PROCESS_YIELD_UNTIL(etimer_expired(&timer));
    etimer_reset(&timer);
    counter++;
    const char *stream;
    for(unsigned i = 0; (stream = tdmh_source_stream(i)) != NULL; i++) {
      tdmh_send(stream, &counter, sizeof(counter));
    }
  }
  PROCESS_END();
}
