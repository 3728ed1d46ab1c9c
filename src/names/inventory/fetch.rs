//! Downloads inventories into the user's cache. Nothing else in the crate uses the network.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use std::{env, fs};

use tempfile::NamedTempFile;
use ureq::Agent;
use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use crate::source::{Disk, Files, limits, too_large};

use super::cache;
use super::file::Inventory;
use super::mapping::{InventoryLocation, MappedProject};

/// The longest that one download may take, with all its redirects.
const TIME_LIMIT: Duration = Duration::from_secs(30);

/// The variables that name a file of certificates to trust, for a build and so here.
const CERTIFICATE_VARIABLES: [&str; 3] = ["REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "SSL_CERT_FILE"];

/// An HTTP client. It takes proxies from the environment, and follows redirects.
pub struct Fetcher(Agent);

/// What became of one mapped project.
pub enum Fetched {
    Stored,
    /// A build would take a local file first, or no address is stated.
    Needless,
    /// Each address, with what went wrong there.
    Failed(Vec<String>),
}

impl Fetcher {
    /// Fails if the environment names a file of certificates that cannot be read.
    pub fn new() -> Result<Self, String> {
        #[expect(
            deprecated,
            reason = "aws-lc takes minutes to build, for public data that needs no post-quantum secrecy"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let tls = TlsConfig::builder()
            .unversioned_rustls_crypto_provider(provider)
            .root_certs(root_certificates()?);
        let config = Agent::config_builder()
            .tls_config(tls.build())
            .timeout_global(Some(TIME_LIMIT))
            .user_agent(concat!("rstlint/", env!("CARGO_PKG_VERSION")));
        Ok(Self(config.build().into()))
    }

    /// Stores the first inventory of `project` that can be had. A failure keeps an earlier copy.
    pub fn fetch(&self, project: &MappedProject) -> Fetched {
        let mut failures = Vec::new();
        for location in &project.locations {
            match location {
                InventoryLocation::Url(url) => match self.store(url) {
                    Ok(()) => return Fetched::Stored,
                    Err(cause) => failures.push(format!("{}: {cause}", without_secrets(url))),
                },
                InventoryLocation::File(path) if Disk.kind(path).is_some() => break,
                InventoryLocation::File(_) | InventoryLocation::Unknown => {}
            }
        }
        if failures.is_empty() { Fetched::Needless } else { Fetched::Failed(failures) }
    }

    fn store(&self, url: &str) -> Result<(), String> {
        let path = cache::fetched_path(url).ok_or("there is no home folder to keep it in")?;
        let bytes = self.download(url).map_err(describe)?;
        Inventory::parse(&bytes, limits::INVENTORY_TEXT).map_err(|error| error.to_string())?;
        write_atomically(&path, &bytes).map_err(|error| of_file(&path, error))
    }

    fn download(&self, url: &str) -> Result<Vec<u8>, ureq::Error> {
        let body = self.0.get(url).call()?.into_body();
        body.into_with_config().limit(limits::FILE_SIZE).read_to_vec()
    }
}

fn root_certificates() -> Result<RootCerts, String> {
    let mut values = CERTIFICATE_VARIABLES.into_iter().filter_map(env::var_os);
    let Some(path) = values.find(|value| !value.is_empty()) else { return Ok(RootCerts::WebPki) };
    let path = Path::new(&path);
    let pem = Disk.read(path).map_err(|error| of_file(path, error))?;
    let certificates = parse_pem(&pem).filter_map(|item| match item {
        Ok(PemItem::Certificate(certificate)) => Some(certificate),
        _ => None,
    });
    Ok(certificates.into())
}

/// Another run may be reading the file.
fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut file = NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

fn describe(error: ureq::Error) -> String {
    match error {
        ureq::Error::StatusCode(status) => format!("the server answers with status {status}"),
        ureq::Error::Timeout(_) => format!("not done in {} seconds", TIME_LIMIT.as_secs()),
        ureq::Error::BodyExceedsLimit(_) => too_large().to_string(),
        // Its own words would repeat the address, with any password.
        ureq::Error::BadUri(_) | ureq::Error::Http(_) => "not an HTTP address".to_owned(),
        ureq::Error::Io(error) => error.to_string(),
        other => other.to_string(),
    }
}

fn of_file(path: &Path, cause: impl Display) -> String {
    format!("{}: {cause}", path.display())
}

/// The address without `user:password@` and without its query, which may hold a token.
fn without_secrets(url: &str) -> String {
    let (scheme, rest) = url.split_once("://").unwrap_or(("", url));
    let rest = rest.split('?').next().unwrap_or(rest);
    let authority = rest.split('/').next().unwrap_or(rest);
    format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}
