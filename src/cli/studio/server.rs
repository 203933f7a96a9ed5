//! HTTP: connections, bodies and headers.

use std::{convert::Infallible, io, sync::Arc, time::Duration};

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::{
    Method, Request, Response, StatusCode,
    body::{Body, Bytes, Incoming},
    header::{self, HeaderName, HeaderValue},
    http::request::Parts,
    server::conn::http1,
    service::service_fn,
};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::{net::TcpListener, sync::Semaphore, time};

use super::{assets, guard::Guard, turns::Turns};
use crate::studio::{Engine, Reply, Route, Status};

/// A browser opens six. Further ones wait their turn.
const MAX_CONNECTIONS: usize = 64;
/// How long the head or the body of a request may take to arrive.
const PATIENCE: Duration = Duration::from_secs(30);
/// The pause after a connection could not be accepted, as when files run out.
const PAUSE: Duration = Duration::from_millis(100);

const HEADERS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
    (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
];

struct Server {
    guard: Guard,
    turns: Turns,
}

/// Serves until the process is stopped.
pub fn serve(listener: std::net::TcpListener, guard: Guard, engine: Engine) -> io::Result<()> {
    let server = Arc::new(Server { guard, turns: Turns::new(engine) });
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async { accept(TcpListener::from_std(listener)?, server).await })
}

async fn accept(listener: TcpListener, server: Arc<Server>) -> io::Result<()> {
    let places = Arc::new(Semaphore::new(MAX_CONNECTIONS));
    while let Ok(place) = Arc::clone(&places).acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else {
            time::sleep(PAUSE).await;
            continue;
        };
        // Without this, the end of an answer may wait 40 ms for an acknowledgement.
        let _ = stream.set_nodelay(true);
        let server = Arc::clone(&server);
        tokio::spawn(async move {
            let service = service_fn(|request| async {
                let (Ok(reply) | Err(reply)) = server.answer(request).await;
                Ok::<_, Infallible>(response(reply))
            });
            // A connection that breaks concerns no other.
            let _ = http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(PATIENCE)
                .serve_connection(TokioIo::new(stream), service)
                .await;
            drop(place);
        });
    }
    Ok(())
}

impl Server {
    async fn answer(&self, request: Request<Incoming>) -> Result<Reply, Reply> {
        let (head, body) = request.into_parts();
        let path = self.guard.admit(&head).map_err(|refusal| for_reader(&head, refusal))?;
        let wrong_method =
            |right| Reply::refusal(Status::WrongMethod, format!("ask for this by {right}"));
        if let Some(asset) = assets::find(path) {
            return if head.method == Method::GET { Ok(asset) } else { Err(wrong_method("GET")) };
        }
        let route = Route::at(path).map_err(|refusal| for_reader(&head, refusal))?;
        if head.method != Method::POST {
            return Err(wrong_method("POST"));
        }
        let body = read(body, &route).await?;
        Ok(self.turns.answer(route, body).await)
    }
}

/// A person who follows an old or a wrong address gets a page, and a program the refusal itself.
fn for_reader(head: &Parts, refusal: Reply) -> Reply {
    let accepts = head.headers.get(header::ACCEPT).and_then(|value| value.to_str().ok());
    if !accepts.is_some_and(|types| types.starts_with("text/html")) {
        return refusal;
    }
    Reply { status: refusal.status, ..assets::wrong_address() }
}

async fn read(body: Incoming, route: &Route) -> Result<Bytes, Reply> {
    let max_bytes = route.max_bytes();
    if body.size_hint().lower() > max_bytes as u64 {
        return Err(route.too_large());
    }
    match time::timeout(PATIENCE, Limited::new(body, max_bytes).collect()).await {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(route.too_large()),
        _ => Err(Reply::refusal(Status::BadRequest, "the request broke off; send it again")),
    }
}

fn response(reply: Reply) -> Response<Full<Bytes>> {
    let mut response = Response::new(Full::from(reply.body));
    *response.status_mut() =
        StatusCode::from_u16(reply.status as u16).expect("they are those of HTTP");
    for (name, value) in HEADERS.into_iter().chain([(header::CONTENT_TYPE, reply.media_type)]) {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}
