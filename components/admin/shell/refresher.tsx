"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

const REFRESH_MS = 3000;

/** Keeps the screen up to date while it is looked at. */
export function Refresher(): null {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || !navigator.onLine || router.refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [router]);
  return null;
}
