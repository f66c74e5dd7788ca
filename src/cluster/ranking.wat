;; Measures two points with each instruction. scripts/buildWasm.ts makes ranking.wasm.ts of this.
;; All values are doubles. Sums run in the order of the axes, so they equal a plain loop's bit for bit.
(module
  (memory (export "memory") 1)

  ;; `$count` points lie at `$points` in eights: eight values of the first axis, eight of the next.
  ;; For each eight, `$ranks` gets five such rows: see `$rankTwo`. `$gaps` has room for `$k` rows.
  (func (export "rank")
    (param $count i32) (param $k i32) (param $dims i32)
    (param $points i32) (param $centroids i32) (param $gaps i32) (param $ranks i32)
    (local $pair i32)
    (loop $eights
      (call $measureEight
        (local.get $k) (local.get $dims) (local.get $points) (local.get $centroids) (local.get $gaps))
      (local.set $pair (i32.const 0))
      (loop $pairs
        (call $rankTwo
          (local.get $k)
          (i32.add (local.get $gaps) (local.get $pair))
          (i32.add (local.get $ranks) (local.get $pair)))
        (br_if $pairs
          (i32.lt_u (local.tee $pair (i32.add (local.get $pair) (i32.const 16))) (i32.const 64))))
      (local.set $points (i32.add (local.get $points) (i32.mul (local.get $dims) (i32.const 64))))
      (local.set $ranks (i32.add (local.get $ranks) (i32.const 320)))
      (br_if $eights
        (i32.gt_s (local.tee $count (i32.sub (local.get $count) (i32.const 8))) (i32.const 0)))))

  ;; Writes a row of eight squared distances for each centroid.
  (func $measureEight
    (param $k i32) (param $dims i32) (param $points i32) (param $centroid i32) (param $gaps i32)
    (local $at i32) (local $end i32) (local $value v128) (local $step v128)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local.set $end (i32.add (local.get $points) (i32.mul (local.get $dims) (i32.const 64))))
    (loop $centroids
      (local.set $a (local.tee $b (local.tee $c (local.tee $d (v128.const f64x2 0 0)))))
      (local.set $at (local.get $points))
      (loop $axes
        (local.set $value (v128.load64_splat (local.get $centroid)))
        (local.set $step (f64x2.sub (v128.load offset=0 (local.get $at)) (local.get $value)))
        (local.set $a (f64x2.add (local.get $a) (f64x2.mul (local.get $step) (local.get $step))))
        (local.set $step (f64x2.sub (v128.load offset=16 (local.get $at)) (local.get $value)))
        (local.set $b (f64x2.add (local.get $b) (f64x2.mul (local.get $step) (local.get $step))))
        (local.set $step (f64x2.sub (v128.load offset=32 (local.get $at)) (local.get $value)))
        (local.set $c (f64x2.add (local.get $c) (f64x2.mul (local.get $step) (local.get $step))))
        (local.set $step (f64x2.sub (v128.load offset=48 (local.get $at)) (local.get $value)))
        (local.set $d (f64x2.add (local.get $d) (f64x2.mul (local.get $step) (local.get $step))))
        (local.set $centroid (i32.add (local.get $centroid) (i32.const 8)))
        (br_if $axes
          (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))
      (v128.store offset=0 (local.get $gaps) (local.get $a))
      (v128.store offset=16 (local.get $gaps) (local.get $b))
      (v128.store offset=32 (local.get $gaps) (local.get $c))
      (v128.store offset=48 (local.get $gaps) (local.get $d))
      (local.set $gaps (i32.add (local.get $gaps) (i32.const 64)))
      (br_if $centroids (local.tee $k (i32.sub (local.get $k) (i32.const 1))))))

  ;; The rows: the nearest centroid, the runner-up, and the three least distances. It has no
  ;; branches to guess wrongly. Only a smaller distance displaces, so a tie goes to the lower index.
  (func $rankTwo (param $k i32) (param $gaps i32) (param $ranks i32)
    (local $gap v128) (local $slot v128) (local $isBest v128) (local $best v128) (local $second v128)
    (local $bestGap v128) (local $secondGap v128) (local $thirdGap v128) (local $one v128)
    (local.set $one (v128.const f64x2 1 1))
    (local.set $bestGap (local.tee $secondGap (local.tee $thirdGap (v128.const f64x2 inf inf))))
    (loop $centroids
      (local.set $gap (v128.load (local.get $gaps)))
      (local.set $isBest (f64x2.lt (local.get $gap) (local.get $bestGap)))
      (local.set $second
        (v128.bitselect
          (v128.bitselect (local.get $best) (local.get $slot) (local.get $isBest))
          (local.get $second)
          (f64x2.lt (local.get $gap) (local.get $secondGap))))
      (local.set $best (v128.bitselect (local.get $slot) (local.get $best) (local.get $isBest)))
      (local.set $thirdGap
        (f64x2.pmin (local.get $thirdGap) (f64x2.pmax (local.get $secondGap) (local.get $gap))))
      (local.set $secondGap
        (f64x2.pmin (local.get $secondGap) (f64x2.pmax (local.get $bestGap) (local.get $gap))))
      (local.set $bestGap (f64x2.pmin (local.get $bestGap) (local.get $gap)))
      (local.set $slot (f64x2.add (local.get $slot) (local.get $one)))
      (local.set $gaps (i32.add (local.get $gaps) (i32.const 64)))
      (br_if $centroids (local.tee $k (i32.sub (local.get $k) (i32.const 1)))))
    (v128.store offset=0 (local.get $ranks) (local.get $best))
    (v128.store offset=64 (local.get $ranks) (local.get $second))
    (v128.store offset=128 (local.get $ranks) (f64x2.sqrt (local.get $bestGap)))
    (v128.store offset=192 (local.get $ranks) (f64x2.sqrt (local.get $secondGap)))
    (v128.store offset=256 (local.get $ranks) (f64x2.sqrt (local.get $thirdGap)))))
