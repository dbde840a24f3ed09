//! Each kind of damage to a certificate is caught.
