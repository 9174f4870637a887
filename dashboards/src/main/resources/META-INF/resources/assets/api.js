// Calls the REST API.
import { queryString } from './route.js';

const ROOT = 'api/v1';
const TOKEN_KEY = 'roughcal.token';
const PAGE_ROWS = 5000;

/** A refusal, with the problem document's words. Status 0 means that the service did not answer. */
export class ApiError extends Error {
  constructor(status, detail) {
    super(detail ?? (status ? `The service answered with status ${status}.` : 'The service does not answer.'));
    this.status = status;
  }
}

/** The token lives as long as the browser tab. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN_KEY),
  set: (value) => sessionStorage.setItem(TOKEN_KEY, value),
  forget: () => sessionStorage.removeItem(TOKEN_KEY),
};

const authorization = () => (token.get() ? { Authorization: `Bearer ${token.get()}` } : {});

async function send(url, options = {}) {
  const response = await fetch(url, { ...options, headers: { ...options.headers, ...authorization() } }).catch(() => {
    throw new ApiError(0);
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail);
}

/** A template tag that escapes each value as one segment of a path. */
export const path = (texts, ...values) => String.raw(texts, ...values.map(encodeURIComponent));

export async function get(route, query = {}) {
  return (await send(ROOT + route + queryString(query))).json();
}

/** Every row of a paged list. */
export async function getAll(route, query = {}) {
  let rows = [];
  for (let url = ROOT + route + queryString({ ...query, limit: PAGE_ROWS }); url; ) {
    const response = await send(url);
    rows = rows.concat(await response.json());
    const next = /<([^>]*)>; rel="next"/.exec(response.headers.get('Link') ?? '');
    url = next && ROOT + route + new URL(next[1], response.url).search;
  }
  return rows;
}

export async function post(route, body) {
  const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  return (await send(ROOT + route, options)).json();
}

/** Posts a form, reporting the share that has been sent, which fetch cannot do. */
export function upload(route, form, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', ROOT + route);
    request.responseType = 'json';
    Object.entries(authorization()).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new ApiError(0));
    request.onload = () =>
      request.status < 300 ? resolve(request.response) : reject(new ApiError(request.status, request.response?.detail));
    request.send(form);
  });
}
