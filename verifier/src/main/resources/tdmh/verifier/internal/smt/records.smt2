; The facts come first, and then each rule, stated once over them. A definition with the comment
; "over all hops", or over another kind of fact, only applies the one above it to each in turn.

(declare-datatype Node ((node (node-number Int) (may-relay Bool) (max-duty-cycle Real) (max-cells Int))))
(declare-datatype Stream ((stream (stream-number Int) (source Int) (period-ms Int) (deadline-ms Int)
  (fewest-paths Int) (most-paths Int) (spatial Bool) (min-delivery Real))))
(declare-datatype Destination ((destination (destination-stream Stream) (destination-node Int))))
(declare-datatype Route ((route (route-number Int) (route-stream Stream) (route-hops Int))))
(declare-datatype Leg ((leg (leg-route Route) (leg-position Int) (leg-tx Int) (leg-rx Int))))
(declare-datatype Chain ((chain (chain-number Int) (first-stream Stream) (processing-ms Int)
  (chain-deadline-ms Int))))
(declare-datatype Wait ((wait (wait-chain Chain) (before Stream) (after Stream))))
(declare-datatype Entry ((entry (entry-stream Stream) (admitted Bool))))
(declare-datatype Path ((path (path-number Int) (path-stream Stream) (path-hops Int))))
(declare-datatype Hop ((hop (hop-path Path) (position Int) (tx Int) (rx Int) (slot Int) (offset Int))))

(define-fun joins ((a Int) (b Int) (c Int) (d Int)) Bool (or (and (= a c) (= b d)) (and (= a d) (= b c))))
