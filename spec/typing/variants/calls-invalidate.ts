// rules: tsc,calls-invalidate exact,calls-invalidate
declare function notify(): void;
declare class Job { constructor(); readonly id: string | null; owner: { readonly name: string | null } | null }
function property(job: Job) {
  if (job.owner) { notify(); job.owner.name; } // error possibly-nullish
  if (job.owner) { new Job(); job.owner.name; } // error possibly-nullish
  if (job.owner) { Math.abs(1); job.owner.name; }
  if (job.owner) { [1].forEach(() => notify()); job.owner.name; } // error possibly-nullish
  if (job.id) { notify(); job.id.length; }
  if (job.owner) for (;;) { job.owner.name; notify(); } // error possibly-nullish
}
function local(text: string | null) { if (text) { notify(); text.length; } text = null; }
function captured(text: string | null) {
  const clear = () => { text = null; };
  if (text) { clear(); text.length; } // error possibly-nullish
}
function flag() { let done = false; [1].forEach(() => { done = true; }); const seen = done; } // type seen: boolean
declare function isText(value: unknown): value is string;
function guarded(box: { value: unknown }) { if (isText(box.value)) box.value.length; }
export {};
