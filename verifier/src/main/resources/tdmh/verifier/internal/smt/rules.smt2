; ---- Terms that the rules use ----

(define-fun min ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun max ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun count ((counted Bool)) Int (ite counted 1 0))
(define-fun slots-per-tile () Int (div tile-ms slot-ms))
(define-fun start-ms ((n Int)) Int
  (+ (* tile-ms (div n slots-per-tile)) (* slot-ms (mod n slots-per-tile))))
(define-fun end-ms ((n Int)) Int (+ (start-ms n) slot-ms))
(define-fun period ((s Stream)) Int (* slots-per-tile (div (period-ms s) tile-ms)))
(define-fun linked ((a Int) (b Int)) Bool (>= (reliability a b) 0.0))
(define-fun stands-for ((a Int) (b Int)) Bool (or (= a b) (and (gateway a) (gateway b))))
(define-fun same ((s Stream) (r Stream)) Bool (= (stream-number s) (stream-number r)))
(define-fun stream-of ((h Hop)) Stream (path-stream (hop-path h)))
(define-fun on ((p Path) (h Hop)) Bool (= (path-number p) (path-number (hop-path h))))
(define-fun is-last ((h Hop)) Bool (= (+ (position h) 1) (path-hops (hop-path h))))
(define-fun relays ((p Path) (h Hop)) Bool (and (on p h) (not (is-last h))))
(define-fun uses ((h Hop) (n Int)) Bool (or (= (tx h) n) (= (rx h) n)))
(define-fun start-term ((p Path) (h Hop)) Int (ite (and (on p h) (= (position h) 0)) (tx h) 0))
@ start-of + hops start-term (p Path)
(define-fun end-term ((p Path) (h Hop)) Int (ite (and (on p h) (is-last h)) (rx h) 0))
@ end-of + hops end-term (p Path)
(define-fun serves ((p Path) (d Destination)) Bool
  (and (same (path-stream p) (destination-stream d)) (stands-for (end-of p) (destination-node d))))
(define-fun schedules ((s Stream) (e Entry)) Bool (and (same s (entry-stream e)) (admitted e)))
@ is-scheduled or entries schedules (s Stream)

; The solver chooses the slot t, anywhere in time.
(declare-const t Int)
(define-fun repeats-in ((h Hop) (n Int)) Bool
  (= (mod n (period (stream-of h))) (mod (slot h) (period (stream-of h)))))
(define-fun meet ((a Hop) (b Hop)) Bool (and (repeats-in a t) (repeats-in b t)))
(define-fun same-ends ((a Hop) (b Hop)) Bool (and (= (tx a) (tx b)) (= (rx a) (rx b))))
(define-fun share-node ((a Hop) (b Hop)) Bool (or (uses a (tx b)) (uses a (rx b))))
(define-fun one-frame ((a Hop) (b Hop)) Bool
  (and (same (stream-of a) (stream-of b)) (= (tx a) (tx b)) (= (slot a) (slot b))
       (= (offset a) (offset b)) (=> tsch (= (rx a) (rx b)))
       (not (stands-for (end-of (hop-path a)) (end-of (hop-path b))))))

; ---- connectivity ----
(define-fun unusable ((h Hop)) Bool (< (reliability (tx h) (rx h)) min-reliability))
@ broken-connectivity or hops unusable

; ---- unique-sender-receiver ----
(define-fun two-jobs ((a Hop) (b Hop)) Bool
  (and (meet a b) (share-node a b) (not (same-ends a b)) (not (one-frame a b))))
@ has-two-jobs or hops two-jobs (a Hop)
@ broken-unique-sender-receiver or hops has-two-jobs

; ---- interference ----
(define-fun disturbs ((a Hop) (b Hop)) Bool
  (and (meet a b) (not (share-node a b)) (= (offset a) (offset b))
       (or (linked (tx a) (rx b))
           (and tsch (or (linked (tx a) (tx b)) (linked (rx a) (rx b)))))))
@ disturbs-some or hops disturbs (a Hop)
@ broken-interference or hops disturbs-some

; ---- no-spurious ----
@ in-problem or streams same (s Stream)
(define-fun spurious ((h Hop)) Bool (not (in-problem (stream-of h))))
@ broken-no-spurious or hops spurious

; ---- periodicity: the rows of a slot table are exactly the repetitions of the hops ----
(define-fun alike ((a Hop) (b Hop)) Bool
  (and (on (hop-path a) b) (same-ends a b) (= (offset a) (offset b))))
(define-fun follows-row ((a Hop) (b Hop)) Bool
  (and (alike a b) (= (slot b) (mod (+ (slot a) (period (stream-of a))) table-slots))))
@ is-repeated or rows follows-row (a Hop)
(define-fun repetition-of ((a Hop) (h Hop)) Bool (and (alike a h) (repeats-in h (slot a))))
@ has-hop or hops repetition-of (a Hop)
(define-fun stray-row ((a Hop)) Bool (not (and (is-repeated a) (has-hop a))))
@ broken-periodicity or rows stray-row

; ---- causality ----
(define-fun out-of-order ((a Hop) (b Hop)) Bool
  (and (on (hop-path a) b)
       (or (and (= (+ (position a) 1) (position b))
                (not (and (= (rx a) (tx b)) (< (slot a) (slot b)))))
           (and (<= (position a) (position b)) (= (tx a) (rx b))))))
@ has-disorder or hops out-of-order (a Hop)
@ some-disorder or hops has-disorder
(define-fun hop-term ((p Path) (h Hop)) Int (count (on p h)))
@ hops-on + hops hop-term (p Path)
@ serves-some or destinations serves (p Path)
(define-fun wrong-ends ((p Path)) Bool
  (not (and (< 0 (path-hops p)) (= (hops-on p) (path-hops p))
            (stands-for (start-of p) (source (path-stream p))) (serves-some p))))
@ some-wrong-ends or paths wrong-ends
(define-fun broken-causality () Bool (or some-disorder some-wrong-ends))

; ---- single-path ----
(define-fun both-claim ((a Hop) (b Hop)) Bool
  (and (meet a b) (same-ends a b) (not (on (hop-path a) b)) (not (one-frame a b))))
@ claimed-twice or hops both-claim (a Hop)
@ broken-single-path or hops claimed-twice

; ---- control-slot ----
(define-fun in-control-slot ((h Hop)) Bool
  (and (repeats-in h t)
       (< (mod t slots-per-tile) (control-slots (mod (div t slots-per-tile) superframe-tiles)))))
@ broken-control-slot or hops in-control-slot

; ---- deadline ----
(define-fun first-term ((s Stream) (h Hop)) Int (ite (same s (stream-of h)) (slot h) last-slot-allowed))
@ first-slot min hops first-term (s Stream)
(define-fun last-term ((s Stream) (h Hop)) Int (ite (same s (stream-of h)) (slot h) 0))
@ last-slot max hops last-term (s Stream)
(define-fun span-ms ((s Stream)) Int (- (end-ms (last-slot s)) (start-ms (first-slot s))))
(define-fun late ((s Stream)) Bool (and (is-scheduled s) (> (span-ms s) (deadline-ms s))))
@ broken-deadline or streams late

; ---- redundancy ----
(define-fun copy-term ((d Destination) (p Path)) Int (count (serves p d)))
@ copies + paths copy-term (d Destination)
(define-fun relays-at ((p Path) (n Int) (h Hop)) Bool (and (relays p h) (= (rx h) n)))
@ has-relay or hops relays-at (p Path) (n Int)
(define-fun common-relay ((p Path) (q Path) (h Hop)) Bool (and (relays q h) (has-relay p (rx h))))
@ share-relay or hops common-relay (p Path) (q Path)
; Two direct paths to one destination can differ in their ends only by using two gateways.
(define-fun apart ((p Path) (q Path)) Bool
  (and (distinct (path-number p) (path-number q)) (same (path-stream p) (path-stream q))
       (stands-for (end-of p) (end-of q)) (not (share-relay p q))
       (or (> (+ (path-hops p) (path-hops q)) 2)
           (distinct (start-of p) (start-of q)) (distinct (end-of p) (end-of q)))))
@ apart-from-some or paths apart (p Path)
(define-fun serves-apart ((d Destination) (p Path)) Bool (and (serves p d) (apart-from-some p)))
@ has-two-apart or paths serves-apart (d Destination)
(define-fun wrong-copies ((d Destination)) Bool
  (let ((s (destination-stream d)))
    (and (is-scheduled s)
         (not (and (<= (fewest-paths s) (copies d) (most-paths s))
                   (=> (spatial s) (has-two-apart d)))))))
@ broken-redundancy or destinations wrong-copies

; ---- coverage ----
(define-fun entry-term ((s Stream) (e Entry)) Int (count (same s (entry-stream e))))
@ times-listed + entries entry-term (s Stream)
(define-fun not-listed-once ((s Stream)) Bool (distinct (times-listed s) 1))
@ broken-coverage or streams not-listed-once

; ---- delivery: by independent paths, or else, under TDMH, with merged copies, which is no less ----
(define-fun hop-factor ((p Path) (h Hop)) Real (ite (on p h) (heard h) 1.0))
@ path-arrives * hops hop-factor (p Path)
(define-fun loss-factor ((d Destination) (p Path)) Real
  (ite (serves p d) (- 1.0 (path-arrives p)) 1.0))
@ all-lost * paths loss-factor (d Destination)
(define-fun too-lossy ((d Destination)) Bool
  (let ((s (destination-stream d)))
    (and (is-scheduled s) (< (- 1.0 (all-lost d)) (min-delivery s))
         (or tsch (< (merged-delivery d) (min-delivery s))))))
@ broken-delivery or destinations too-lossy

; ---- chain ----
(define-fun half-scheduled ((w Wait)) Bool (xor (is-scheduled (before w)) (is-scheduled (after w))))
@ some-half-scheduled or waits half-scheduled
(define-fun wait-term ((c Chain) (w Wait)) Int
  (ite (= (chain-number c) (chain-number (wait-chain w)))
       (+ (processing-ms c)
          (mod (- (start-ms (first-slot (after w))) (end-ms (last-slot (before w))) (processing-ms c))
               (period-ms (after w)))
          (span-ms (after w)))
       0))
@ rest-ms + waits wait-term (c Chain)
(define-fun late-chain ((c Chain)) Bool
  (and (is-scheduled (first-stream c))
       (> (+ (span-ms (first-stream c)) (rest-ms c)) (chain-deadline-ms c))))
@ some-late-chain or chains late-chain
(define-fun broken-chain () Bool (or some-half-scheduled some-late-chain))

; ---- relay ----
(define-fun barred-at ((h Hop) (n Node)) Bool
  (and (not (may-relay n)) (= (rx h) (node-number n)) (not (is-last h))))
@ passes-barred or nodes barred-at (h Hop)
@ broken-relay or hops passes-barred

; ---- route ----
(define-fun takes ((p Path) (l Leg) (h Hop)) Bool
  (and (on p h) (= (position h) (leg-position l)) (= (tx h) (leg-tx l)) (= (rx h) (leg-rx l))))
@ takes-leg or hops takes (p Path) (l Leg)
(define-fun leg-term ((p Path) (r Route) (l Leg)) Int
  (count (and (= (route-number r) (route-number (leg-route l))) (takes-leg p l))))
@ legs-taken + legs leg-term (p Path) (r Route)
(define-fun is-for ((p Path) (r Route)) Bool (same (path-stream p) (route-stream r)))
@ has-routes or routes is-for (p Path)
(define-fun follows ((p Path) (r Route)) Bool
  (and (is-for p r) (= (path-hops p) (route-hops r) (legs-taken p r))))
@ follows-some or routes follows (p Path)
(define-fun off-route ((p Path)) Bool (and (has-routes p) (not (follows-some p))))
@ broken-route or paths off-route

; ---- cells: the hops of one cell count once, at the first of their paths ----
(define-fun earlier-in-cell ((n Int) (a Hop) (b Hop)) Bool
  (and (uses b n) (same (stream-of a) (stream-of b)) (= (slot a) (slot b))
       (< (path-number (hop-path b)) (path-number (hop-path a)))))
@ cell-counted or hops earlier-in-cell (n Int) (a Hop)
(define-fun opens-cell ((n Node) (h Hop)) Bool
  (and (uses h (node-number n)) (not (cell-counted (node-number n) h))))
(define-fun cell-term ((n Node) (h Hop)) Int (count (opens-cell n h)))
@ cells + hops cell-term (n Node)
(define-fun too-many-cells ((n Node)) Bool (> (cells n) (max-cells n)))
@ broken-cells or nodes too-many-cells

; ---- duty-cycle: two cells of one node never meet, or a rule above is broken ----
(define-fun share-term ((n Node) (h Hop)) Real
  (ite (opens-cell n h) (/ 1.0 (to_real (period (stream-of h)))) 0.0))
@ duty-cycle +real hops share-term (n Node)
(define-fun too-busy ((n Node)) Bool (> (duty-cycle n) (max-duty-cycle n)))
@ broken-duty-cycle or nodes too-busy

; ---- channel ----
(define-fun bad-offset ((h Hop)) Bool (not (< (- 1) (offset h) channels)))
@ broken-channel or hops bad-offset

; ---- survival: the solver chooses the failures, which are all links or all relays ----
(define-fun cuts ((p Path) (h Hop)) Bool
  (and (on p h) (ite links-fail (failed-link (tx h) (rx h)) (and (relays p h) (failed-node (rx h))))))
@ is-cut or hops cuts (p Path)
(define-fun still-serves ((d Destination) (p Path)) Bool (and (serves p d) (not (is-cut p))))
@ still-served or paths still-serves (d Destination)
(define-fun cut-off ((d Destination)) Bool
  (and (is-scheduled (destination-stream d)) (not (still-served d))))
@ broken-survival or destinations cut-off
