import { useRef, useState } from "react";
import { inGesture } from "../../store/study/steps.ts";

/** The `min` of a field that takes any amount above 0. */
export const LEAST_AMOUNT = 1e-9;

interface Props {
  label: string;
  value: number | null;
  min: number;
  max: number;
  whole?: boolean;
  placeholder?: string;
  onChange: (value: number) => void;
  /** Set when the field may be left empty. */
  onClear?: () => void;
}

/** Acts on each valid value as it is typed. One out of range goes to the nearer end on leaving. */
export function NumberField(props: Props) {
  const { label, value, min, max, whole, placeholder, onChange, onClear } = props;
  const [draft, setDraft] = useState<string | null>(null);
  // A number is undone as a whole, and not digit by digit.
  const typing = useRef({});
  const send = (typed: number) => inGesture(typing.current, () => onChange(typed));
  const nearestValid = (text: string) =>
    Math.min(max, Math.max(min, whole ? Math.round(Number(text)) : Number(text)));
  const isValid = (text: string) => text !== "" && nearestValid(text) === Number(text);

  function leave() {
    if (draft === "") onClear?.();
    else if (draft !== null && !isValid(draft)) send(nearestValid(draft));
    setDraft(null);
    typing.current = {};
  }

  return (
    <input
      type="number"
      data-live
      aria-label={label}
      aria-invalid={!!draft && !isValid(draft)}
      min={min}
      max={max}
      step={whole ? 1 : "any"}
      placeholder={placeholder}
      value={draft ?? value ?? ""}
      onChange={({ target: { value: text } }) => {
        setDraft(text);
        if (isValid(text)) send(Number(text));
      }}
      onBlur={leave}
      onKeyDown={({ key, ctrlKey, metaKey }) => {
        if (key === "Enter") leave();
        else if ((ctrlKey || metaKey) && /^[yz]$/i.test(key)) setDraft(null);
      }}
    />
  );
}
