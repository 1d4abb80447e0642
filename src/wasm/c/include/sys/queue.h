/* BSD's lists, as queue(3) describes them. */
#ifndef __SIM_SYS_QUEUE_H
#define __SIM_SYS_QUEUE_H

#include <__sim_features.h>

/* Each kind is a chain of `next` links, so they share the ways to put an element at a link and to take it out. */
#define __SIM_EACH(item, first, field) for ((item) = (first); (item); (item) = (item)->field)
#define __SIM_LINK(link, item, field) ((item)->field = (link), (link) = (item))
#define __SIM_UNLINK(head_link, item, field, afterwards) \
  do { \
    __typeof__(head_link) *__link = &(head_link); \
    while (*__link != (item)) __link = &(*__link)->field; \
    *__link = (*__link)->field; \
    afterwards; \
  } while (0)

#define SLIST_HEAD(name, type) struct name { struct type *slh_first; }
#define SLIST_HEAD_INITIALIZER(head) {0}
#define SLIST_ENTRY(type) struct { struct type *sle_next; }
#define SLIST_FIRST(head) ((head)->slh_first)
#define SLIST_NEXT(item, field) ((item)->field.sle_next)
#define SLIST_EMPTY(head) (!(head)->slh_first)
#define SLIST_FOREACH(item, head, field) __SIM_EACH(item, (head)->slh_first, field.sle_next)
#define SLIST_INIT(head) ((void)((head)->slh_first = 0))
#define SLIST_INSERT_HEAD(head, item, field) ((void)__SIM_LINK((head)->slh_first, item, field.sle_next))
#define SLIST_INSERT_AFTER(before, item, field) ((void)__SIM_LINK((before)->field.sle_next, item, field.sle_next))
#define SLIST_REMOVE_HEAD(head, field) ((void)((head)->slh_first = (head)->slh_first->field.sle_next))
#define SLIST_REMOVE(head, item, type, field) __SIM_UNLINK((head)->slh_first, item, field.sle_next, )

#define STAILQ_HEAD(name, type) struct name { struct type *stqh_first, **stqh_last; }
#define STAILQ_HEAD_INITIALIZER(head) {0, &(head).stqh_first}
#define STAILQ_ENTRY(type) struct { struct type *stqe_next; }
#define STAILQ_FIRST(head) ((head)->stqh_first)
#define STAILQ_NEXT(item, field) ((item)->field.stqe_next)
#define STAILQ_EMPTY(head) (!(head)->stqh_first)
#define STAILQ_FOREACH(item, head, field) __SIM_EACH(item, (head)->stqh_first, field.stqe_next)
#define STAILQ_INIT(head) ((void)((head)->stqh_first = 0, (head)->stqh_last = &(head)->stqh_first))
#define __SIM_STAILQ_PUT(head, link, item, field) \
  ((void)(__SIM_LINK(link, item, field.stqe_next), (item)->field.stqe_next || ((head)->stqh_last = &(item)->field.stqe_next)))
#define STAILQ_INSERT_HEAD(head, item, field) __SIM_STAILQ_PUT(head, (head)->stqh_first, item, field)
#define STAILQ_INSERT_TAIL(head, item, field) __SIM_STAILQ_PUT(head, *(head)->stqh_last, item, field)
#define STAILQ_INSERT_AFTER(head, before, item, field) __SIM_STAILQ_PUT(head, (before)->field.stqe_next, item, field)
#define STAILQ_REMOVE(head, item, type, field) \
  __SIM_UNLINK((head)->stqh_first, item, field.stqe_next, if (!*__link) (head)->stqh_last = __link)
#define STAILQ_REMOVE_HEAD(head, field) STAILQ_REMOVE(head, (head)->stqh_first, , field)
#define STAILQ_CONCAT(head, other) \
  ((void)(STAILQ_EMPTY(other) || (*(head)->stqh_last = (other)->stqh_first, (head)->stqh_last = (other)->stqh_last, STAILQ_INIT(other), 0)))

#define SIMPLEQ_HEAD STAILQ_HEAD
#define SIMPLEQ_HEAD_INITIALIZER STAILQ_HEAD_INITIALIZER
#define SIMPLEQ_ENTRY STAILQ_ENTRY
#define SIMPLEQ_FIRST STAILQ_FIRST
#define SIMPLEQ_NEXT STAILQ_NEXT
#define SIMPLEQ_EMPTY STAILQ_EMPTY
#define SIMPLEQ_FOREACH STAILQ_FOREACH
#define SIMPLEQ_INIT STAILQ_INIT
#define SIMPLEQ_INSERT_HEAD STAILQ_INSERT_HEAD
#define SIMPLEQ_INSERT_TAIL STAILQ_INSERT_TAIL
#define SIMPLEQ_INSERT_AFTER STAILQ_INSERT_AFTER
#define SIMPLEQ_REMOVE STAILQ_REMOVE
#define SIMPLEQ_REMOVE_HEAD STAILQ_REMOVE_HEAD

/* In the doubly linked kinds, an element points back to the link that leads to it. `last` is where the end is noted. */
#define __SIM_PUT(link, item, next, back, last) \
  do { \
    __typeof__(link) *__link = &(link), __item = (item); \
    __SIM_LINK(*__link, __item, next); \
    __item->back = __link; \
    if (__item->next) __item->next->back = &__item->next; \
    else last = &__item->next; \
  } while (0)
#define __SIM_TAKE(item, next, back, last) \
  do { \
    __typeof__((item)->back) __link = (item)->back; \
    *__link = (*__link)->next; \
    if (*__link) (*__link)->back = __link; \
    else last = __link; \
  } while (0)

#define LIST_HEAD(name, type) struct name { struct type *lh_first; }
#define LIST_HEAD_INITIALIZER(head) {0}
#define LIST_ENTRY(type) struct { struct type *le_next, **le_prev; }
#define LIST_FIRST(head) ((head)->lh_first)
#define LIST_NEXT(item, field) ((item)->field.le_next)
#define LIST_EMPTY(head) (!(head)->lh_first)
#define LIST_FOREACH(item, head, field) __SIM_EACH(item, (head)->lh_first, field.le_next)
#define LIST_INIT(head) ((void)((head)->lh_first = 0))
#define __SIM_LIST_PUT(link, item, field) __SIM_PUT(link, item, field.le_next, field.le_prev, __link)
#define LIST_INSERT_HEAD(head, item, field) __SIM_LIST_PUT((head)->lh_first, item, field)
#define LIST_INSERT_AFTER(before, item, field) __SIM_LIST_PUT((before)->field.le_next, item, field)
#define LIST_INSERT_BEFORE(after, item, field) __SIM_LIST_PUT(*(after)->field.le_prev, item, field)
#define LIST_REMOVE(item, field) __SIM_TAKE(item, field.le_next, field.le_prev, __link)

#define TAILQ_HEAD(name, type) struct name { struct type *tqh_first, **tqh_last; }
#define TAILQ_HEAD_INITIALIZER(head) {0, &(head).tqh_first}
#define TAILQ_ENTRY(type) struct { struct type *tqe_next, **tqe_prev; }
#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_NEXT(item, field) ((item)->field.tqe_next)
#define TAILQ_EMPTY(head) (!(head)->tqh_first)
/* A head and an entry are laid out alike, so from any link, the word after it leads to the link before. */
#define __SIM_TAILQ_OWNER(link, head_type) (*((struct head_type *)(link))->tqh_last)
#define TAILQ_LAST(head, head_type) __SIM_TAILQ_OWNER((head)->tqh_last, head_type)
#define TAILQ_PREV(item, head_type, field) __SIM_TAILQ_OWNER((item)->field.tqe_prev, head_type)
#define TAILQ_FOREACH(item, head, field) __SIM_EACH(item, (head)->tqh_first, field.tqe_next)
#define TAILQ_FOREACH_REVERSE(item, head, head_type, field) \
  for ((item) = TAILQ_LAST(head, head_type); (item); (item) = TAILQ_PREV(item, head_type, field))
#define TAILQ_INIT(head) ((void)((head)->tqh_first = 0, (head)->tqh_last = &(head)->tqh_first))
#define __SIM_TAILQ_PUT(last, link, item, field) __SIM_PUT(link, item, field.tqe_next, field.tqe_prev, last)
#define TAILQ_INSERT_HEAD(head, item, field) __SIM_TAILQ_PUT((head)->tqh_last, (head)->tqh_first, item, field)
#define TAILQ_INSERT_TAIL(head, item, field) __SIM_TAILQ_PUT((head)->tqh_last, *(head)->tqh_last, item, field)
#define TAILQ_INSERT_AFTER(head, before, item, field) __SIM_TAILQ_PUT((head)->tqh_last, (before)->field.tqe_next, item, field)
#define TAILQ_INSERT_BEFORE(after, item, field) __SIM_TAILQ_PUT(__link, *(after)->field.tqe_prev, item, field)
#define TAILQ_REMOVE(head, item, field) __SIM_TAKE(item, field.tqe_next, field.tqe_prev, (head)->tqh_last)
#define TAILQ_CONCAT(head, other, field) \
  ((void)(TAILQ_EMPTY(other) || ((other)->tqh_first->field.tqe_prev = (head)->tqh_last, *(head)->tqh_last = (other)->tqh_first, \
                                 (head)->tqh_last = (other)->tqh_last, TAILQ_INIT(other), 0)))

#endif
