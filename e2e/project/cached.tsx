import { cookies } from "next/headers";
import Link from "next/link";
import type { ReactNode } from "react";
import { Counter } from "./client";

export const Greeting = async () => <p>Hello, {(await cookies()).get("name")?.value ?? "stranger"}.</p>;

const Card = ({ corner }: { corner: ReactNode }) => <div>{corner}</div>;

/** Its client component comes in a promise in a prop, where no walk over the elements would find it. */
export const Tucked = () => <Card corner={Promise.resolve(<Counter />)} />;

export const Linking = () => <Link href="/greeting">Say hello</Link>;
