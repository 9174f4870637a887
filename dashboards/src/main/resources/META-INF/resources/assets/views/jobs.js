// The latest jobs, and the upload that starts one.
import { get, path, upload } from '../api.js';
import { card } from '../card.js';
import { el, fill } from '../dom.js';
import { instant, plural } from '../format.js';
import { link } from '../route.js';
import { withToken } from '../states.js';
import { table } from '../table.js';
import { badge, choice, field, message, note } from '../widgets.js';

const STATES = ['failed', 'missing', 'queued', 'running', 'done'];
const JOBS_SHOWN = 100;
const POLL_MILLIS = 1000;
const IDLE_POLL_MILLIS = 15_000;

const underWay = (job) => job.state === 'queued' || job.state === 'running';
const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

function outcome(job) {
  if (job.error) return job.error;
  if (job.state === 'missing') return 'No quotes came for this day.';
  const stored = Object.entries(job.versions).map(([model, version]) => `${model} v${version}`).join(', ');
  return underWay(job) ? job.progress : stored;
}

const jobsTable = (jobs) => jobs.length === 0 ? note('There is no such job. Runs of the calibrate command are not jobs.') : table([
  { label: 'Job', value: (job) => job.id },
  { label: 'Day', value: (job) => job.date },
  { label: 'Source', value: (job) => job.source },
  { label: 'State', value: (job) => job.state, show: (job) => badge(job.state) },
  { label: 'Tries', value: (job) => job.attempts, decimals: 0 },
  { label: 'Created', unit: 'UTC', value: (job) => job.createdAt, show: (job) => instant(job.createdAt).slice(0, 16) },
  { label: 'Took', unit: 'seconds', value: (job) => (Date.parse(job.finishedAt) - Date.parse(job.startedAt)) / 1000, decimals: 0 },
  { label: 'Outcome', kind: 'prose', value: outcome, show: (job) => (job.state === 'done' ? `${plural(Object.keys(job.versions).length, 'run')} stored` : outcome(job)) },
], jobs, { tall: true });

/** A card that keeps itself current while it is on the page; `refresh` updates it at once. */
export async function jobsCard(state) {
  const holder = el('div', { id: 'jobs' });
  let jobs;
  const refresh = async () => {
    const latest = await get('/jobs', { state, limit: JOBS_SHOWN });
    if (JSON.stringify(latest) !== JSON.stringify(jobs)) {
      const controls = choice('State', 'state', [['', 'All'], ...STATES], state ?? '');
      fill(holder, card({ title: 'Jobs, newest first', controls }, jobsTable(latest)));
    }
    jobs = latest;
  };
  const follow = async () => {
    await pause(jobs.some(underWay) ? 3 * POLL_MILLIS : IDLE_POLL_MILLIS);
    // The banner already reports a service that does not answer.
    if (holder.isConnected) refresh().then(follow, follow);
  };
  await refresh();
  follow();
  return Object.assign(holder, { refresh });
}

export function uploadCard({ limits }, onJobChange) {
  const report = el('div', { role: 'status', id: 'upload-report' });
  const working = (text, share) => fill(report, el('progress', { value: share, 'aria-label': 'Progress' }), note(text));

  async function send(form) {
    const body = new FormData(form);
    const bytes = body.getAll('file').reduce((sum, file) => sum + file.size, 0);
    if (bytes > limits.uploadBytes) throw new Error(`These files are larger than the limit of ${limits.uploadBytes / 2 ** 20} MiB. Zip them, and try again.`);
    const sent = (share) => (share < 1 ? working(`Sending: ${Math.round(100 * share)}%`, share) : working('Reading the quotes…'));
    let job = await withToken(() => upload('/jobs', body, sent));
    await onJobChange();
    while (underWay(job) && form.isConnected) {
      working(`Job ${job.id}, for ${job.date}, is ${job.state}. ${job.progress ?? ''}`);
      await pause(POLL_MILLIS);
      job = await get(path`/jobs/${job.id}`);
    }
    await onJobChange();
    if (job.state !== 'done') throw new Error(`Job ${job.id} failed: ${job.error}`);
    fill(report, message('good', `Stored ${outcome(job)}. `, el('a', { href: link('overview', { date: job.date }) }, `Open ${job.date}`)));
  }

  const submit = el('button', { type: 'submit' }, 'Upload and calibrate');
  const onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    await send(event.target).catch((error) => fill(report, message('bad', error.message)));
    submit.disabled = false;
  };
  return card({ title: 'Upload a day' },
    el('form', { onsubmit, id: 'upload' },
      field('One day’s SPX and VIX files, plain, gzip or zip', { name: 'file', type: 'file', multiple: true, required: true }),
      field('Trading day, if the files name none or several', { name: 'date', placeholder: 'YYYY-MM-DD', pattern: '\\d{4}-\\d{2}-\\d{2}', title: 'A date such as 2026-07-24' }),
      submit),
    report);
}
