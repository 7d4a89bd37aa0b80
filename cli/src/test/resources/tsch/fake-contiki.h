/* The few declarations of Contiki-NG that the exported code uses. fake-contiki.c defines them. */
#ifndef FAKE_CONTIKI_H_
#define FAKE_CONTIKI_H_

#include "project-conf.h"

#include <stdint.h>
#include <string.h>

typedef struct { uint8_t u8[8]; } linkaddr_t;
extern linkaddr_t linkaddr_node_addr;
extern const linkaddr_t linkaddr_null, tsch_broadcast_address;
#define linkaddr_cmp(a, b) (memcmp(a, b, sizeof(linkaddr_t)) == 0)

/* A process is a function that runs from its start to its yield whenever it has been polled. */
struct process { int (*run)(int event, int resumed); };
#define PROCESS_EVENT_POLL 1
#define PROCESS_THREAD(name, event, data) static int run_##name(int event, int resumed)
#define PROCESS(name, text) PROCESS_THREAD(name, event, data); struct process name = { run_##name }
#define PROCESS_BEGIN()
#define PROCESS_YIELD_UNTIL(condition) if(!resumed-- || !(condition)) return 0
#define PROCESS_END() return 0
#define process_start(process, data)
void process_poll(struct process *process);

typedef int int_master_status_t;
#define critical_enter() 0
#define critical_exit(status) (void)(status)

enum { PACKETBUF_ATTR_MAX_MAC_TRANSMISSIONS, PACKETBUF_ATTR_TSCH_SLOTFRAME,
       PACKETBUF_ATTR_TSCH_TIMESLOT, PACKETBUF_ATTR_TSCH_CHANNEL_OFFSET, ATTRIBUTES };
struct frame { uint8_t bytes[128]; unsigned length; linkaddr_t to; uint16_t attributes[ATTRIBUTES]; };
extern struct frame packetbuf;
#define packetbuf_clear() memset(&packetbuf, 0, sizeof(packetbuf))
#define packetbuf_copyfrom(from, count) memcpy(packetbuf.bytes, from, packetbuf.length = (count))
#define packetbuf_set_attr(attribute, value) packetbuf.attributes[attribute] = (value)
#define packetbuf_set_addr(which, address) packetbuf.to = *(address)
#define packetbuf_addr(which) (&packetbuf.to)

extern const struct mac { void (*send)(void *sent, void *data); void (*on)(void); } NETSTACK_MAC;
extern void (*nullnet_input)(const void *, uint16_t, const linkaddr_t *, const linkaddr_t *);
#define nullnet_set_input_callback(callback) nullnet_input = (callback)

enum { LINK_OPTION_TX = 1, LINK_OPTION_RX = 2, LINK_OPTION_SHARED = 4, LINK_OPTION_TIME_KEEPING = 8 };
enum { LINK_TYPE_NORMAL, LINK_TYPE_ADVERTISING };
enum { tsch_ts_timeslot_length };
struct tsch_slotframe { uint16_t handle, size; };
struct tsch_link {
  uint16_t slotframe_handle, size, timeslot, channel_offset;
  uint8_t options;
  linkaddr_t addr;
  void *data;
};
extern struct asn { uint32_t ls4b; uint8_t ms1b; } tsch_current_asn;
extern struct tsch_link *current_link;
extern int tsch_is_associated;
extern uint16_t tsch_timing_us[];
#define tsch_schedule_remove_all_slotframes()
struct tsch_slotframe *tsch_schedule_add_slotframe(uint16_t handle, uint16_t size);
struct tsch_slotframe *tsch_schedule_get_slotframe_by_handle(uint16_t handle);
struct tsch_link *tsch_schedule_add_link(struct tsch_slotframe *slotframe, uint8_t options, int type,
                                         const linkaddr_t *address, uint16_t timeslot,
                                         uint16_t channel_offset, int replace);
void tsch_queue_free_packets_to(const linkaddr_t *address);
void tsch_set_coordinator(int enable);
int TSCH_CALLBACK_PACKET_READY(void);
void TSCH_CALLBACK_LEAVING_NETWORK(void);

#endif /* FAKE_CONTIKI_H_ */
