import type { ReactNode } from "react";

interface Props {
  checked: boolean;
  disabled?: boolean;
  role?: "switch";
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Check({ onChange, children, ...input }: Props) {
  return (
    <label className="check">
      <input type="checkbox" {...input} onChange={({ target }) => onChange(target.checked)} />
      <span>{children}</span>
    </label>
  );
}

/** The list with an item put in or taken out. */
export const toggled = <Item,>(list: Item[], item: Item, present: boolean): Item[] => [
  ...list.filter((other) => other !== item),
  ...(present ? [item] : []),
];
