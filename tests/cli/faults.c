/* Preloaded into the command, it stands in for a system that this machine is not. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

/* A file system without locks. */
int flock(int fd, int operation) {
  (void)fd;
  (void)operation;
  errno = ENOLCK;
  return -1;
}

/* With VECVOIGT_BROKEN_DISK set, a disk that takes writes into its cache and then loses them.
 * Like Linux, it says so only once. */
int fsync(int fd) {
  static int calls = 0;
  if (getenv("VECVOIGT_BROKEN_DISK") == NULL || calls++ > 0) return fdatasync(fd);
  errno = EIO;
  return -1;
}

/* An MPI without threads. MPI_THREAD_SINGLE is 0 in Open MPI and in MPICH. */
int MPI_Init_thread(int* argc, char*** argv, int required, int* provided) {
  int (*start)(int*, char***, int, int*);
  *(void**)&start = dlsym(RTLD_NEXT, "MPI_Init_thread");
  const int status = start(argc, argv, required, provided);
  *provided = 0;
  return status;
}
