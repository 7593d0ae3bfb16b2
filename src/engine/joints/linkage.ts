import type { Member } from '../member.ts';

/** Members that joints connect, directly or not. A support or a joint on any of them may have to hold them all. */
export class Linkage {
  readonly members: ReadonlySet<Member>;
  readonly mass: number;
  /** That of the stiffest member at any of its joints. */
  readonly stiffness: number;
  /** False once a member's attachments have changed. */
  isCurrent = true;

  constructor(first: Member) {
    const members = new Set([first]);
    const masses: number[] = [];
    let stiffness = 0;
    for (const member of members) {
      masses.push(member.mass);
      for (const joint of member.joints) {
        stiffness = Math.max(stiffness, joint.firmness);
        if (joint.other) members.add(joint.member).add(joint.other);
      }
    }
    this.members = members;
    // In order of size, so that the sum does not depend on which member asks first.
    this.mass = masses.sort((x, y) => x - y).reduce((sum, mass) => sum + mass);
    this.stiffness = stiffness;
  }
}
