export * from "lucide-react";
