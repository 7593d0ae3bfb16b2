import { BOX, boxHolds, growBox } from '../../../contact/search/box.ts';
import { BoxTree } from '../../../contact/search/box-tree.ts';
import type { Linkage } from '../joints/linkage.ts';
import type { Member } from '../member.ts';
import type { Surroundings } from '../surroundings.ts';

/** Beams get this many times the room that their present motion calls for. */
const CAUTION = 1.5;

/**
 * Sorts the moving beams into groups that are not joined and cannot touch in this stage, so that each group can take
 * its own steps. It goes by a guess of where each beam will be, which `outgrown` checks afterwards.
 */
export class Partition {
  groups: Member[][] = [];
  private readonly members: readonly Member[];
  private readonly around: Surroundings;
  private readonly tree: BoxTree;
  /** A forest over the members, in which each group is one tree with its first member at the root. */
  private readonly parents: Int32Array;
  /** The same forest for the joints alone. They stay as they are for as long as a partition serves. */
  private readonly joined: Int32Array;
  /** The first member of each member's group, as `groups` has them. */
  private readonly roots: Int32Array;

  constructor(members: readonly Member[], around: Surroundings) {
    this.members = members;
    this.around = around;
    this.tree = new BoxTree(members.length);
    this.parents = new Int32Array(members.length);
    this.roots = new Int32Array(members.length).fill(-1);
    const firsts = new Map<Linkage, number>();
    this.joined = Int32Array.from(members, ({ linkage }, i) => {
      if (!firsts.has(linkage)) firsts.set(linkage, i);
      return firsts.get(linkage) as number;
    });
  }

  guess(): void {
    const { members } = this;
    const { pairings, stage } = this.around;
    if (!pairings.enabled) this.regroup();
    // An equilibrium may lie anywhere, and a beam may have none without the one that it comes to rest on.
    else if (stage.isStatic || members.length < 2) {
      this.parents.fill(0);
      this.listGroups();
    } else {
      for (let i = 0; i < members.length; i++) this.guessBox(members[i], BOX * i);
      this.regroup();
    }
  }

  /** Whether beams went so far that groups have to be merged. If so they are, and the stage must be redone. */
  outgrown(): boolean {
    const { members, tree, groups } = this;
    if (groups.length < 2 || !this.around.pairings.enabled) return false;
    let held = 0;
    while (held < members.length && boxHolds(tree.boxes, BOX * held, members[held].visited, 0)) held++;
    if (held === members.length) return false;
    for (let i = 0; i < members.length; i++) growBox(tree.boxes, BOX * i, members[i].visited, 0);
    this.regroup();
    return this.groups.length < groups.length;
  }

  private guessBox(member: Member, at: number): void {
    const { boxes } = this.tree;
    const { stage, gravity } = this.around;
    const { velocity, nodeSize } = member.model;
    // Every node of a sleeper stands still, so one speaks for all.
    const end = member.asleep ? nodeSize : velocity.length;
    member.forgetVisits();
    for (let axis = 0; axis < 3; axis++) {
      const gained = gravity[axis] * stage.duration;
      let backward = 0;
      let forward = 0;
      for (let i = axis; i < end; i += nodeSize) {
        backward = Math.min(backward, velocity[i], velocity[i] + gained);
        forward = Math.max(forward, velocity[i], velocity[i] + gained);
      }
      boxes[at + axis] = member.visited[axis] + CAUTION * backward * stage.duration - member.strand.radius;
      boxes[at + axis + 3] = member.visited[axis + 3] + CAUTION * forward * stage.duration + member.strand.radius;
    }
  }

  private regroup(): void {
    this.parents.set(this.joined);
    if (this.around.pairings.enabled) {
      this.tree.update();
      this.tree.pairs(this.merge);
    }
    this.listGroups();
  }

  /** Keeps `groups` as it is, unless the forest has changed. */
  private listGroups(): void {
    const { members, roots } = this;
    let same = 0;
    while (same < members.length && roots[same] === this.root(same)) same++;
    if (same === members.length) return;
    const byRoot: Member[][] = [];
    this.groups = [];
    for (let i = 0; i < members.length; i++) {
      const root = this.root(i);
      roots[i] = root;
      if (root === i) {
        byRoot[i] = [];
        this.groups.push(byRoot[i]);
      }
      byRoot[root].push(members[i]);
    }
  }

  private readonly merge = (i: number, j: number): void => {
    const { members, parents } = this;
    const first = this.root(i);
    const second = this.root(j);
    if (first === second || !this.around.pairings.between(members[i].strand, members[j].strand)) return;
    parents[Math.max(first, second)] = Math.min(first, second);
  };

  private root(member: number): number {
    const { parents } = this;
    let i = member;
    for (; parents[i] !== i; i = parents[i]) parents[i] = parents[parents[i]];
    return i;
  }
}
