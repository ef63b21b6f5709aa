"use client";

export { default } from "footlight/routes/admin-error";
