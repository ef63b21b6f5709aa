import { accountsOf } from "footlight";
import { members } from "./members/area";

export default async function addMember(email: string, password: string): Promise<void> {
  await accountsOf(members).users.create({
    name: "Mia",
    email,
    password,
    isVerified: true,
    profile: { seats: "aisle" },
  });
}
