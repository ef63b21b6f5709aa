"use client";

import { useState, type ReactNode } from "react";

export function Calculator({ prices }: { prices: Record<string, number> }): ReactNode {
  const [counts, setCounts] = useState<Record<string, number>>({ Adults: 2 });
  const total = Object.entries(prices).reduce((sum, [kind, price]) => sum + price * (counts[kind] ?? 0), 0);
  return (
    <div>
      {Object.entries(prices).map(([kind, price]) => (
        <label key={kind}>
          {kind}, £{price}
          <input
            type="number"
            min={0}
            defaultValue={counts[kind] ?? 0}
            onChange={({ target }) =>
              setCounts({ ...counts, [kind]: Math.max(0, Math.floor(target.valueAsNumber) || 0) })
            }
          />
        </label>
      ))}
      <output aria-label="Total">£{total}</output>
    </div>
  );
}
