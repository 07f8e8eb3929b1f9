import {
  Collection,
  Entity,
  ManyToMany,
  ManyToOne,
  OneToMany,
  type Opt,
  PrimaryKey,
  Property,
  type Ref,
} from '@mikro-orm/core'
import type { Settings } from '../api.js'

@Entity()
export class Author {
  @PrimaryKey({ type: 'integer' })
  id!: number

  @Property({ type: 'text' })
  name!: string

  @Property({ type: 'text' })
  passwordHash!: string

  @OneToMany(() => Post, (post) => post.author)
  posts = new Collection<Post>(this)
}

@Entity()
export class Tag {
  @PrimaryKey({ type: 'integer' })
  id!: number

  @Property({ type: 'text' })
  name!: string
}

@Entity()
export class Post {
  @PrimaryKey({ type: 'integer' })
  id!: number

  @Property({ type: 'text' })
  title!: string

  @Property({ type: 'text', nullable: true })
  summary?: string

  @Property({ type: 'json' })
  settings!: Settings

  @Property({ type: 'datetime', defaultRaw: 'current_timestamp' })
  createdAt!: Date & Opt

  @Property({ type: 'datetime', defaultRaw: 'current_timestamp', onUpdate: () => new Date() })
  updatedAt!: Date & Opt

  @ManyToOne(() => Author, { ref: true })
  author!: Ref<Author>

  @ManyToMany(() => Tag)
  tags = new Collection<Tag>(this)
}
