/* Written by tdmh export, which replaces this file. */

/*
 * Sends each packet in its own cell.
 *
 * TSCH keeps one queue for each neighbour and looks only at its head, so one stream could take or
 * block another's cell. Packets therefore wait here. Between two active slots, the packet of the
 * next cell is queued, pinned to that cell, for one attempt. One that misses its cell is dropped.
 */
#include "tdmh.h"
#include "tdmh-schedule.h"

#include "net/mac/tsch/tsch.h"
#include "net/netstack.h"
#include "net/nullnet/nullnet.h"
#include "net/packetbuf.h"
#include "sys/critical.h"

#include <stdbool.h>
#include <string.h>

#ifndef TDMH_NODES
#error "project-conf.h must include tdmh-conf.h"
#endif

#if TDMH_CONF_MAX_PAYLOAD > 96
#error "A frame holds at most 96 bytes of payload: lower TDMH_CONF_MAX_PAYLOAD"
#endif

#define SHARED_SLOTFRAME 0
#define ANY 0xffff

/* A frame starts with its stream (2 bytes), its timeslot (2) and its number (4), low byte first. */
#define HEADER_BYTES 8

/* The number of the packet that something last happened to, if it ever has. */
struct mark {
  uint32_t number;
  bool set;
};

struct packet {
  struct mark submitted;
  uint8_t length;
  uint8_t payload[TDMH_CONF_MAX_PAYLOAD];
};

/* A stream's paths end within a period, so one packet can be under way while the next waits. */
struct buffer {
  struct packet by_parity[2];
  struct mark delivered;
};

#if TDMH_SLOT_US != 10000
/* The default timeslot template of IEEE 802.15.4, with idle time at its end. */
const uint16_t tdmh_timeslot_timing_us[tsch_ts_elements_count] = {
  [tsch_ts_cca_offset] = 1800,
  [tsch_ts_cca] = 128,
  [tsch_ts_tx_offset] = 2120,
  [tsch_ts_rx_offset] = 1020,
  [tsch_ts_rx_ack_delay] = 800,
  [tsch_ts_tx_ack_delay] = 1000,
  [tsch_ts_rx_wait] = 2200,
  [tsch_ts_ack_wait] = 400,
  [tsch_ts_rx_tx] = 192,
  [tsch_ts_max_ack] = 2400,
  [tsch_ts_max_tx] = 4256,
  [tsch_ts_timeslot_length] = TDMH_SLOT_US,
};
#endif

static const struct tdmh_node *self;
static tdmh_receiver on_packet;
static struct buffer buffers[TDMH_MAX_NODE_STREAMS];
static struct mark received[TDMH_MAX_NODE_CELLS];
static struct tsch_link *links[TDMH_MAX_NODE_CELLS];
static volatile bool in_slot;
static bool queueing;
static const struct tsch_link *queued_link;
static uint64_t queued_asn;

PROCESS(tdmh_process, "tdmh");

static bool
is_marked(struct mark mark, uint32_t number)
{
  return mark.set && mark.number == number;
}

static uint16_t
timeslot_of(const struct tdmh_cell *cell)
{
  return cell->slot % tdmh_streams[cell->stream].period_slots;
}

/* The number of the packet that the cell carries when it next occurs, at this ASN or later. */
static uint32_t
next_number(const struct tdmh_cell *cell, uint64_t asn)
{
  uint32_t period = tdmh_streams[cell->stream].period_slots;

  /* The slot is less than two periods, so the dividend is never negative. */
  return (uint32_t)((asn + 3 * period - 1 - cell->slot) / period);
}

/* Between slots, TSCH's ASN and link are those of the next active slot. */
struct active_slot {
  uint64_t asn;
  const struct tsch_link *link;
  bool started;
};

static struct active_slot
read_active_slot(void)
{
  int_master_status_t interrupts = critical_enter();
  struct active_slot slot = {
    (uint64_t)tsch_current_asn.ms1b << 32 | tsch_current_asn.ls4b, current_link, in_slot
  };

  critical_exit(interrupts);
  return slot;
}

static void
put_bytes(uint8_t *to, uint32_t value, unsigned count)
{
  for(unsigned i = 0; i < count; i++) {
    to[i] = (uint8_t)(value >> 8 * i);
  }
}

static uint32_t
get_bytes(const uint8_t *from, unsigned count)
{
  uint32_t value = 0;

  for(unsigned i = 0; i < count; i++) {
    value |= (uint32_t)from[i] << 8 * i;
  }
  return value;
}

/* A cell sends only the copy of its own path: a relay does not merge copies. */
static bool
has_copy(const struct tdmh_cell *cell, uint32_t number)
{
  for(unsigned i = 0; i < self->forward_count; i++) {
    const struct tdmh_forward *forward = &self->forwards[i];

    if(&self->cells[forward->to_cell] == cell && is_marked(received[forward->from_cell], number)) {
      return true;
    }
  }
  return (cell->flags & TDMH_SOURCE)
         && is_marked(buffers[cell->buffer].by_parity[number % 2].submitted, number);
}

static void
queue_packet(const struct tdmh_cell *cell, const struct tsch_link *link, uint32_t number)
{
  const struct packet *packet = &buffers[cell->buffer].by_parity[number % 2];
  uint8_t frame[HEADER_BYTES + TDMH_CONF_MAX_PAYLOAD];

  put_bytes(frame, cell->stream, 2);
  put_bytes(frame + 2, link->timeslot, 2);
  put_bytes(frame + 4, number, 4);
  memcpy(frame + HEADER_BYTES, packet->payload, packet->length);
  packetbuf_clear();
  packetbuf_copyfrom(frame, HEADER_BYTES + packet->length);
  packetbuf_set_addr(PACKETBUF_ADDR_RECEIVER, &link->addr);
  packetbuf_set_attr(PACKETBUF_ATTR_MAX_MAC_TRANSMISSIONS, 1);
  packetbuf_set_attr(PACKETBUF_ATTR_TSCH_SLOTFRAME, link->slotframe_handle);
  packetbuf_set_attr(PACKETBUF_ATTR_TSCH_TIMESLOT, link->timeslot);
  packetbuf_set_attr(PACKETBUF_ATTR_TSCH_CHANNEL_OFFSET, link->channel_offset);
  queueing = true;
  NETSTACK_MAC.send(NULL, NULL);
  queueing = false;
}

static void
prepare_next_slot(void)
{
  struct active_slot next = read_active_slot();

  if(next.started || (queued_link != NULL && queued_asn == next.asn)) {
    return;
  }
  if(queued_link != NULL) {
    /* The queue is empty unless the packet missed its cell. */
    tsch_queue_free_packets_to(&queued_link->addr);
    queued_link = NULL;
  }
  const struct tdmh_cell *cell = next.link == NULL ? NULL : next.link->data;
  if(cell != NULL && (cell->flags & TDMH_TX)) {
    uint32_t number = next_number(cell, next.asn);

    if(has_copy(cell, number)) {
      queued_link = next.link;
      queued_asn = next.asn;
      queue_packet(cell, next.link, number);
    }
  }
}

static void
accept_copy(unsigned index, uint32_t number, const uint8_t *payload, uint8_t length)
{
  const struct tdmh_cell *cell = &self->cells[index];
  struct buffer *buffer = &buffers[cell->buffer];
  struct packet *packet = &buffer->by_parity[number % 2];

  packet->length = length;
  memcpy(packet->payload, payload, length);
  received[index] = (struct mark){ number, true };
  /* The next cell may be in the next slot, so it goes before the application. */
  prepare_next_slot();
  if((cell->flags & TDMH_DELIVERS) && !is_marked(buffer->delivered, number)) {
    buffer->delivered = received[index];
    if(on_packet != NULL) {
      on_packet(tdmh_streams[cell->stream].name, number, packet->payload, length);
    }
  }
}

static void
receive_frame(const void *data, uint16_t length, const linkaddr_t *from, const linkaddr_t *to)
{
  const uint8_t *frame = data;

  if(length < HEADER_BYTES || length > HEADER_BYTES + TDMH_CONF_MAX_PAYLOAD
     || !linkaddr_cmp(to, &linkaddr_node_addr)) {
    return;
  }
  uint32_t stream = get_bytes(frame, 2);
  uint32_t timeslot = get_bytes(frame + 2, 2);
  for(unsigned i = 0; i < self->cell_count; i++) {
    if(self->cells[i].stream == stream && !(self->cells[i].flags & TDMH_TX)
       && links[i]->timeslot == timeslot && linkaddr_cmp(&links[i]->addr, from)) {
      accept_copy(i, get_bytes(frame + 4, 4), frame + HEADER_BYTES, length - HEADER_BYTES);
      return;
    }
  }
}

static const struct tdmh_cell *
first_source_cell(const char *stream)
{
  for(unsigned i = 0; self != NULL && i < self->cell_count; i++) {
    const struct tdmh_cell *cell = &self->cells[i];

    if((cell->flags & TDMH_SOURCE) && strcmp(tdmh_streams[cell->stream].name, stream) == 0) {
      return cell;
    }
  }
  return NULL;
}

enum tdmh_status
tdmh_send(const char *stream, const void *payload, uint8_t length)
{
  const struct tdmh_cell *cell = first_source_cell(stream);

  if(cell == NULL) {
    return TDMH_NOT_SOURCE;
  }
  if(length > TDMH_CONF_MAX_PAYLOAD) {
    return TDMH_TOO_LONG;
  }
  if(!tsch_is_associated) {
    return TDMH_NOT_JOINED;
  }
  struct active_slot slot = read_active_slot();
  uint32_t number = next_number(cell, slot.asn + slot.started);
  struct packet *packet = &buffers[cell->buffer].by_parity[number % 2];
  if(is_marked(packet->submitted, number)) {
    return TDMH_BUSY;
  }
  packet->submitted = (struct mark){ number, true };
  packet->length = length;
  memcpy(packet->payload, payload, length);
  prepare_next_slot();
  return TDMH_OK;
}

const char *
tdmh_source_stream(unsigned index)
{
  const char *last = NULL;

  for(unsigned i = 0; self != NULL && i < self->cell_count; i++) {
    const char *name = tdmh_streams[self->cells[i].stream].name;

    if((self->cells[i].flags & TDMH_SOURCE) && name != last) {
      if(index-- == 0) {
        return name;
      }
      last = name;
    }
  }
  return NULL;
}

static const linkaddr_t *
address_of(const struct tdmh_node *node)
{
  for(const struct tdmh_address *entry = tdmh_addresses; entry->node != NULL; entry++) {
    if(strcmp(entry->node, node->name) == 0) {
      return &entry->address;
    }
  }
  return NULL;
}

static const struct tdmh_node *
find_own_node(void)
{
  for(const struct tdmh_address *entry = tdmh_addresses; entry->node != NULL; entry++) {
    for(unsigned i = 0; i < TDMH_NODES && linkaddr_cmp(&entry->address, &linkaddr_node_addr); i++) {
      if(strcmp(entry->node, tdmh_nodes[i].name) == 0) {
        return &tdmh_nodes[i];
      }
    }
  }
  return NULL;
}

static enum tdmh_status
install_shared_cells(void)
{
  struct tsch_slotframe *tile = tsch_schedule_add_slotframe(SHARED_SLOTFRAME, TDMH_TILE_SLOTS);
  uint8_t options = LINK_OPTION_TX | LINK_OPTION_RX | LINK_OPTION_SHARED | LINK_OPTION_TIME_KEEPING;

  for(unsigned slot = 0; slot < TDMH_SHARED_SLOTS; slot++) {
    if(tsch_schedule_add_link(tile, options, LINK_TYPE_ADVERTISING, &tsch_broadcast_address,
                              slot, 0, 0) == NULL) {
      return TDMH_NO_ROOM;
    }
  }
  return TDMH_OK;
}

static enum tdmh_status
install_cell(const struct tdmh_node *node, unsigned index)
{
  const struct tdmh_cell *cell = &node->cells[index];
  const struct tdmh_stream *stream = &tdmh_streams[cell->stream];
  const linkaddr_t *peer = address_of(&tdmh_nodes[cell->peer]);
  struct tsch_slotframe *slotframe = tsch_schedule_get_slotframe_by_handle(stream->slotframe);

  if(peer == NULL) {
    return TDMH_NO_ADDRESS;
  }
  if(slotframe == NULL) {
    slotframe = tsch_schedule_add_slotframe(stream->slotframe, stream->period_slots);
  }
  links[index] = tsch_schedule_add_link(slotframe,
                                        (cell->flags & TDMH_TX) ? LINK_OPTION_TX : LINK_OPTION_RX,
                                        LINK_TYPE_NORMAL, peer, timeslot_of(cell),
                                        cell->channel_offset, 0);
  if(links[index] == NULL) {
    return TDMH_NO_ROOM;
  }
  links[index]->data = (void *)cell;
  return TDMH_OK;
}

enum tdmh_status
tdmh_start(tdmh_receiver receiver)
{
  const struct tdmh_node *node = find_own_node();

  if(node == NULL) {
    return TDMH_NO_ADDRESS;
  }
  if(tsch_timing_us[tsch_ts_timeslot_length] != TDMH_SLOT_US) {
    return TDMH_SLOT_LENGTH;
  }
  tsch_schedule_remove_all_slotframes();
  enum tdmh_status status = install_shared_cells();
  for(unsigned i = 0; i < node->cell_count && status == TDMH_OK; i++) {
    status = install_cell(node, i);
  }
  if(status == TDMH_OK) {
    self = node;
    on_packet = receiver;
    nullnet_set_input_callback(receive_frame);
    process_start(&tdmh_process, NULL);
    tsch_set_coordinator(node == tdmh_nodes);
    NETSTACK_MAC.on();
  }
  return status;
}

/* TSCH calls the next four, as tdmh-conf.h arranges. The first two run in its interrupt. */
void
tdmh_slot_started(void)
{
  in_slot = true;
}

void
tdmh_slot_ended(void)
{
  in_slot = false;
  process_poll(&tdmh_process);
}

/* Keeps beacons and broadcasts to the shared cells. Another unicast would block a queue. */
int
tdmh_packet_ready(void)
{
  if(queueing) {
    return 0;
  }
  packetbuf_set_attr(PACKETBUF_ATTR_TSCH_SLOTFRAME, SHARED_SLOTFRAME);
  packetbuf_set_attr(PACKETBUF_ATTR_TSCH_TIMESLOT, ANY);
  packetbuf_set_attr(PACKETBUF_ATTR_TSCH_CHANNEL_OFFSET, ANY);
  return linkaddr_cmp(packetbuf_addr(PACKETBUF_ADDR_RECEIVER), &linkaddr_null) ? 0 : -1;
}

/* The ASN may start again from 0, and packet numbers with it. */
void
tdmh_left_network(void)
{
  memset(buffers, 0, sizeof(buffers));
  memset(received, 0, sizeof(received));
  queued_link = NULL;
}

PROCESS_THREAD(tdmh_process, event, data)
{
  PROCESS_BEGIN();
  while(1) {
    PROCESS_YIELD_UNTIL(event == PROCESS_EVENT_POLL);
    prepare_next_slot();
  }
  PROCESS_END();
}
