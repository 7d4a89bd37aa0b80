/* Written by tdmh export, which replaces this file. */

/* The settings that the schedule needs. project-conf.h includes this file. */
#ifndef TDMH_CONF_H_
#define TDMH_CONF_H_

#define TDMH_NODES ${nodes}
#define TDMH_SLOT_US ${slotUs}
#define TDMH_TILE_SLOTS ${tileSlots}
#define TDMH_SHARED_SLOTS ${sharedSlots}
#define TDMH_MAX_NODE_CELLS ${nodeCells}
#define TDMH_MAX_NODE_STREAMS ${nodeStreams}

#define IEEE802154_CONF_PANID ${panId}
#define TSCH_CONF_DEFAULT_HOPPING_SEQUENCE (uint8_t[]){ ${channels} }
#define TSCH_SCHEDULE_CONF_MAX_LINKS (TDMH_MAX_NODE_CELLS + TDMH_SHARED_SLOTS)
#define TSCH_SCHEDULE_CONF_MAX_SLOTFRAMES ${slotframes}
#define NBR_TABLE_CONF_MAX_NEIGHBORS ${neighbours}

/* Zoul takes its timing from the radio, whatever is set here. tdmh_start checks the result. */
#if TDMH_SLOT_US != 10000 && !defined(TSCH_CONF_DEFAULT_TIMESLOT_TIMING) && !CONTIKI_TARGET_ZOUL
#define TSCH_CONF_DEFAULT_TIMESLOT_TIMING tdmh_timeslot_timing_us
#endif

/* Joining must not erase the cells that tdmh_start installs. */
#define TSCH_CONF_AUTOSTART 0
#define TSCH_SCHEDULE_CONF_WITH_6TISCH_MINIMAL 0
#define TSCH_CONF_INIT_SCHEDULE_FROM_EB 0

/* Beacons keep the clocks in step, because a keep-alive has no cell. */
#define TSCH_CONF_KEEPALIVE_TIMEOUT 0
#define TSCH_CONF_AUTOSELECT_TIME_SOURCE 1
#define TSCH_CONF_MAX_JOIN_PRIORITY ${joinPriority}
#ifndef TSCH_CONF_EB_PERIOD
#define TSCH_CONF_EB_PERIOD (${beaconSeconds} * CLOCK_SECOND)
#endif

/* No frame is sent twice, so a sequence number that comes round again is no duplicate. */
#define NETSTACK_CONF_MAC_SEQNO_MAX_AGE 1

/* These let tdmh.c send each packet in its own cell. */
#define TSCH_CONF_WITH_LINK_SELECTOR 1
#define TSCH_CONF_BURST_MAX_LEN 0
#define TSCH_CALLBACK_PACKET_READY tdmh_packet_ready
#define TSCH_CALLBACK_LEAVING_NETWORK tdmh_left_network
#define TSCH_DEBUG_SLOT_START() tdmh_slot_started()
#define TSCH_DEBUG_SLOT_END() tdmh_slot_ended()

#ifndef __ASSEMBLER__
#include <stdint.h>
extern const uint16_t tdmh_timeslot_timing_us[];
void tdmh_slot_started(void);
void tdmh_slot_ended(void);
#endif

#endif /* TDMH_CONF_H_ */
