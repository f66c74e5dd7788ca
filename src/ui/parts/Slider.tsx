import { type CSSProperties, type PointerEvent, type ReactNode, useId, useRef } from "react";
import { inGesture } from "../../store/study/steps.ts";

/** Between a slider's value and a place on its track, from 0 to 1. */
interface Scale {
  shareOf(value: number): number;
  valueAt(share: number): number;
}

interface Props {
  label: string;
  hint: ReactNode;
  min?: number;
  max: number;
  value: number;
  valueText: string;
  /** Even, unless given. */
  scale?: Scale;
  onChange: (value: number) => void;
  /** Shown beside the label. */
  children: ReactNode;
}

const THUMB_PX = 16;
const LEAST_SWIPE_PX = 10;

/**
 * A slider over whole numbers. An unseen native input holds the value, for the keyboard and for
 * screen readers. Its track can only be even, so the pointer is read here.
 */
export function Slider(props: Props) {
  const { label, hint, min = 0, max, value, valueText, onChange, children } = props;
  const { shareOf, valueAt } = props.scale ?? {
    shareOf: (value) => (value - min) / (max - min),
    valueAt: (share) => min + share * (max - min),
  };
  const id = useId();
  /** From a press until its release. A finger that has not moved along the track may mean to scroll. */
  const drag = useRef<{ fromX: number; isSure: boolean } | null>(null);
  /** The input reports its own reading for as long as a pointer is on it, and once more after a touch. */
  const isByPointer = useRef(false);
  const heldKey = useRef<object | null>(null);

  function follow({ clientX, currentTarget, type }: PointerEvent) {
    const held = drag.current;
    if (!held) return;
    held.isSure ||= type === "pointerup" || Math.abs(clientX - held.fromX) > LEAST_SWIPE_PX;
    const { left, width } = currentTarget.getBoundingClientRect();
    const share = (clientX - left - THUMB_PX / 2) / (width - THUMB_PX);
    const pointed = Math.round(valueAt(Math.min(1, Math.max(0, share))));
    if (held.isSure && pointed !== value) inGesture(held, () => onChange(pointed));
  }
  function press(event: PointerEvent) {
    if (event.button !== 0) return;
    isByPointer.current = true;
    drag.current = { fromX: event.clientX, isSure: event.pointerType !== "touch" };
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
  }
  const lift = () => setTimeout(() => (isByPointer.current = drag.current !== null));
  function release(event: PointerEvent) {
    if (event.type === "pointerup") follow(event);
    drag.current = null;
    if (event.pointerType !== "touch") lift();
  }

  return (
    <div className="control">
      <div className="slider-head">
        <label htmlFor={id}>{label}</label>
        {children}
      </div>
      <div
        className="slider"
        style={{ "--share": shareOf(value), "--thumb": `${THUMB_PX}px` } as CSSProperties}
      >
        <input
          id={id}
          type="range"
          {...{ min, max, value }}
          aria-valuetext={valueText}
          aria-describedby={`${id}-hint`}
          onChange={({ target }) =>
            isByPointer.current || inGesture(heldKey.current, () => onChange(target.valueAsNumber))
          }
          onKeyDown={({ repeat }) => {
            isByPointer.current = false;
            if (!repeat) heldKey.current = {};
          }}
          onKeyUp={() => (heldKey.current = null)}
          onTouchEnd={lift}
          onTouchCancel={lift}
          onPointerDown={press}
          onPointerMove={follow}
          onPointerUp={release}
          onPointerCancel={release}
        />
      </div>
      <p id={`${id}-hint`} className="hint">
        {hint}
      </p>
    </div>
  );
}
