/*
 * Runs one node for 120 slots. Like TSCH, it has a queue for each neighbour and tries only its head.
 *
 * Arguments: the node's id, the first ASN, and a slot in which the node's radio does nothing.
 * It reads and prints frames as "frame SLOT FROM TO OFFSET HEX", and prints each packet as
 * "packet SLOT NODE PAYLOAD STREAM". Slots count from the first ASN. A source sends on each stream
 * in slots 0 and 40, with that slot as the payload.
 */
#include "tdmh.h"

#include <stdio.h>
#include <stdlib.h>

#define SLOTS 120

linkaddr_t linkaddr_node_addr;
const linkaddr_t linkaddr_null, tsch_broadcast_address = { { 0xff } };
struct frame packetbuf;
void (*nullnet_input)(const void *, uint16_t, const linkaddr_t *, const linkaddr_t *);
struct asn tsch_current_asn;
struct tsch_link *current_link;
int tsch_is_associated;
uint16_t tsch_timing_us[] = { 10000 };

static struct tsch_slotframe slotframes[TSCH_SCHEDULE_CONF_MAX_SLOTFRAMES];
static struct tsch_link links[TSCH_SCHEDULE_CONF_MAX_LINKS];
static unsigned slotframe_count, link_count, id, slot;
static struct { struct frame frames[SLOTS]; unsigned head, tail; } queues[TDMH_NODES + 1];
static struct { unsigned from, offset; char hex[256]; } air[SLOTS];
static struct process *polled;

void process_poll(struct process *process) { polled = process; }
void tsch_set_coordinator(int enable) { if(enable) printf("coordinator %u\n", id); }
void tsch_queue_free_packets_to(const linkaddr_t *to) { queues[to->u8[0]].head = queues[to->u8[0]].tail; }
static void turn_on(void) { tsch_is_associated = 1; }

static void
enqueue(void *sent, void *data)
{
  if(TSCH_CALLBACK_PACKET_READY() >= 0) {
    queues[packetbuf.to.u8[0]].frames[queues[packetbuf.to.u8[0]].tail++] = packetbuf;
  }
}

const struct mac NETSTACK_MAC = { enqueue, turn_on };

struct tsch_slotframe *
tsch_schedule_add_slotframe(uint16_t handle, uint16_t size)
{
  if(slotframe_count == TSCH_SCHEDULE_CONF_MAX_SLOTFRAMES) {
    return NULL;
  }
  slotframes[slotframe_count] = (struct tsch_slotframe){ handle, size };
  return &slotframes[slotframe_count++];
}

struct tsch_slotframe *
tsch_schedule_get_slotframe_by_handle(uint16_t handle)
{
  for(unsigned i = 0; i < slotframe_count; i++) {
    if(slotframes[i].handle == handle) {
      return &slotframes[i];
    }
  }
  return NULL;
}

struct tsch_link *
tsch_schedule_add_link(struct tsch_slotframe *frame, uint8_t options, int type,
                       const linkaddr_t *address, uint16_t timeslot, uint16_t offset, int replace)
{
  if(frame == NULL || timeslot >= frame->size || link_count == TSCH_SCHEDULE_CONF_MAX_LINKS) {
    return NULL;
  }
  links[link_count] =
    (struct tsch_link){ frame->handle, frame->size, timeslot, offset, options, *address, NULL };
  return &links[link_count++];
}

static uint64_t
await_active_slot(uint64_t asn)
{
  for(;; asn++) {
    for(current_link = links; current_link < links + link_count; current_link++) {
      if(asn % current_link->size == current_link->timeslot) {
        tsch_current_asn = (struct asn){ (uint32_t)asn, (uint8_t)(asn >> 32) };
        return asn;
      }
    }
  }
}

static void
transmit(const struct tsch_link *link)
{
  unsigned to = link->addr.u8[0];
  const struct frame *head = &queues[to].frames[queues[to].head];

  if(queues[to].head < queues[to].tail
     && head->attributes[PACKETBUF_ATTR_TSCH_SLOTFRAME] == link->slotframe_handle
     && head->attributes[PACKETBUF_ATTR_TSCH_TIMESLOT] == link->timeslot) {
    printf("frame %u %u %u %u ", slot, id, to, head->attributes[PACKETBUF_ATTR_TSCH_CHANNEL_OFFSET]);
    for(unsigned i = 0; i < head->length; i++) {
      printf("%02x", head->bytes[i]);
    }
    printf("\n");
    /* No frame is acknowledged, so one that may be sent again stays. */
    queues[to].head += head->attributes[PACKETBUF_ATTR_MAX_MAC_TRANSMISSIONS] == 1;
  }
}

static void
receive(const struct tsch_link *link)
{
  linkaddr_t from = { { air[slot].from } };
  uint8_t bytes[128];
  unsigned length = 0;

  while(sscanf(air[slot].hex + 2 * length, "%2hhx", &bytes[length]) == 1) {
    length++;
  }
  if(length > 0 && link->options == LINK_OPTION_RX && air[slot].offset == link->channel_offset) {
    nullnet_input(bytes, length, &from, &linkaddr_node_addr);
  }
}

static void
print_packet(const char *stream, uint32_t number, const uint8_t *payload, uint8_t length)
{
  printf("packet %u %u %u %s\n", slot, id, payload[0], stream);
}

static void
send_on_all_streams(uint8_t payload)
{
  const char *stream;

  for(unsigned i = 0; (stream = tdmh_source_stream(i)) != NULL; i++) {
    if(tdmh_send(stream, &payload, 1) != TDMH_OK || tdmh_send(stream, "x", 1) != TDMH_BUSY) {
      exit(1);
    }
  }
}

int
main(int count, char **arguments)
{
  uint64_t first_asn = strtoull(arguments[2], NULL, 10);
  unsigned idle_slot = atoi(arguments[3]), from, to, offset;
  char hex[256];

  linkaddr_node_addr.u8[0] = id = atoi(arguments[1]);
  while(scanf(" frame %u %u %u %u %255s", &slot, &from, &to, &offset, hex) == 5) {
    if(to == id) {
      air[slot].from = from;
      air[slot].offset = offset;
      strcpy(air[slot].hex, hex);
    }
  }
  if(tdmh_start(print_packet) != TDMH_OK) {
    return 2;
  }
  /* A keep-alive, which must not block the queue to the master. */
  packetbuf.to.u8[0] = 1;
  enqueue(NULL, NULL);
  for(uint64_t asn = await_active_slot(first_asn); (slot = asn - first_asn) < SLOTS;) {
    const struct tsch_link *link = current_link;

    TSCH_DEBUG_SLOT_START();
    if(slot == 0 || slot == 40) {
      send_on_all_streams(slot);
    }
    if(link->options == LINK_OPTION_TX && slot != idle_slot) {
      transmit(link);
    }
    TSCH_DEBUG_SLOT_END();
    asn = await_active_slot(asn + 1);
    receive(link);
    polled->run(PROCESS_EVENT_POLL, 1);
  }
  return 0;
}
